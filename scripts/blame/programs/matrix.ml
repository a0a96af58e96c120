(* Dense linear algebra, and a least-squares fit. *)
type vector = float array
type matrix = { rows : int; cols : int; cells : float array array }

exception Singular of int
exception Shape of string

let epsilon = 1e-9

let make rows cols f = { rows; cols; cells = Array.init rows (fun i -> Array.init cols (fun j -> f i j)) }

let get m i j = m.cells.(i).(j)

let identity n = make n n (fun i j -> if i = j then 1. else 0.)

let transpose m = make m.cols m.rows (fun i j -> get m j i)

let column m j : vector = Array.map (fun row -> row.(j)) m.cells

let dot (u : vector) (v : vector) =
  let sum = ref 0. in
  for i = 0 to Array.length u - 1 do
    sum := !sum +. u.(i) *. v.(i)
  done;
  !sum

let multiply a b =
  if a.cols <> b.rows then raise (Shape ("cannot multiply by " ^ string_of_int b.rows ^ " rows"));
  make a.rows b.cols (fun i j -> dot a.cells.(i) (column b j))

let apply m v = Array.map (dot v) m.cells

let rec power m n =
  if n = 0 then identity m.rows
  else if n mod 2 = 0 then power (multiply m m) (n / 2)
  else multiply m (power m (n - 1))

let swap items i j =
  let saved = items.(i) in
  items.(i) <- items.(j);
  items.(j) <- saved

let pivot_row cells k =
  let best = ref k in
  for i = k + 1 to Array.length cells - 1 do
    if abs_float cells.(i).(k) > abs_float cells.(!best).(k) then best := i
  done;
  if abs_float cells.(!best).(k) < epsilon then raise (Singular k) else !best

let solve m (rhs : vector) : vector =
  let n = m.rows in
  let cells = Array.mapi (fun i row -> Array.append row [| rhs.(i) |]) m.cells in
  for k = 0 to n - 1 do
    swap cells k (pivot_row cells k);
    for i = 0 to n - 1 do
      if i <> k then begin
        let factor = cells.(i).(k) /. cells.(k).(k) in
        cells.(i) <- Array.map2 (fun x y -> x -. factor *. y) cells.(i) cells.(k)
      end
    done
  done;
  Array.init n (fun i -> cells.(i).(n) /. cells.(i).(i))

let fit degree samples =
  let xs, ys = List.split samples in
  let design = make (List.length xs) (degree + 1) (fun i j -> List.nth xs i ** float_of_int j) in
  let flipped = transpose design in
  try Some (solve (multiply flipped design) (apply flipped (Array.of_list ys))) with Singular _ -> None

let print_vector v =
  Array.iteri (fun i x -> Printf.printf "c%d = %g\n" i x) v;
  flush stdout

let () =
  match fit 1 [(0., 1.1); (1., 2.9); (2., 5.2)] with
  | Some coefficients -> print_vector coefficients
  | None -> print_string "no fit\n"
