(* Assignment: balanced search trees. Do not change the signatures. *)
type 'a tree = Leaf | Branch of 'a tree * 'a * 'a tree * int

type order = Before | Same | After

exception Empty_tree

let order_of (a : 'a) (b : 'a) : order =
  if a < b then Before else if a > b then After else Same

let height (t : 'a tree) : int =
  match t with
  | Leaf -> 0
  | Branch (_, _, _, h) -> h

let node (l : 'a tree) (x : 'a) (r : 'a tree) : 'a tree =
  Branch (l, x, r, 1 + max (height l) (height r))

let slope (t : 'a tree) : int =
  match t with
  | Leaf -> 0
  | Branch (l, _, r, _) -> height l - height r

let rotate_right (t : 'a tree) : 'a tree =
  match t with
  | Branch (Branch (a, x, b, _), y, c, _) -> node a x (node b y c)
  | _ -> t

let rotate_left (t : 'a tree) : 'a tree =
  match t with
  | Branch (a, x, Branch (b, y, c, _), _) -> node (node a x b) y c
  | _ -> t

let balance (l : 'a tree) (x : 'a) (r : 'a tree) : 'a tree =
  let difference = height l - height r in
  if difference > 1 then
    rotate_right (node (if slope l < 0 then rotate_left l else l) x r)
  else if difference < -1 then
    rotate_left (node l x (if slope r > 0 then rotate_right r else r))
  else node l x r

let rec add (item : 'a) (t : 'a tree) : 'a tree =
  match t with
  | Leaf -> node Leaf item Leaf
  | Branch (l, x, r, _) ->
    match order_of item x with
    | Before -> balance (add item l) x r
    | After -> balance l x (add item r)
    | Same -> t

let rec member (item : 'a) (t : 'a tree) : bool =
  match t with
  | Leaf -> false
  | Branch (l, x, r, _) -> item = x || member item (if item < x then l else r)

let rec pop_min (t : 'a tree) : 'a * 'a tree =
  match t with
  | Leaf -> raise Empty_tree
  | Branch (Leaf, x, r, _) -> (x, r)
  | Branch (l, x, r, _) ->
    let (least, rest) = pop_min l in
    (least, balance rest x r)

let minimum (t : 'a tree) : 'a option =
  try Some (fst (pop_min t)) with Empty_tree -> None

let rec fold (f : 'b -> 'a -> 'b) (acc : 'b) (t : 'a tree) : 'b =
  match t with
  | Leaf -> acc
  | Branch (l, x, r, _) -> fold f (f (fold f acc l) x) r

let to_list (t : 'a tree) : 'a list = List.rev (fold (fun acc x -> x :: acc) [] t)

let of_list (items : 'a list) : 'a tree = List.fold_right add items Leaf

let average (t : int tree) : float =
  let (sum, count) = fold (fun (s, n) x -> (s + x, n + 1)) (0, 0) t in
  if count = 0 then 0.0 else float_of_int sum /. float_of_int count

let add_tests : (int list * int list) list = [([3; 1; 2], [1; 2; 3]); ([], []); ([5; 5], [5])]

let passed : bool = List.for_all (fun (input, output) -> to_list (of_list input) = output) add_tests
;;
member "b" (of_list ["a"; "b"]);;
minimum (of_list [4; 2]) = Some 2;;
average (of_list [1; 2]) > 1.0;;
