(* Lazy streams, and numerical methods written with them. *)
type 'a stream = More of 'a * (unit -> 'a stream)
type 'a delayed = Pending of (unit -> 'a) | Known of 'a
type fraction = { num : int; den : int }

let head (More (x, _)) = x
let tail (More (_, rest)) = rest ()

let rec iterate f x = More (x, fun () -> iterate f (f x))

let from n = iterate (fun i -> i + 1) n

let rec smap f s = More (f (head s), fun () -> smap f (tail s))

let rec zip_with f s t = More (f (head s) (head t), fun () -> zip_with f (tail s) (tail t))

let rec keep test s =
  if test (head s) then More (head s, fun () -> keep test (tail s))
  else keep test (tail s)

let rec prefix n s = if n <= 0 then [] else head s :: prefix (n - 1) (tail s)

let rec scan f acc s = More (acc, fun () -> scan f (f acc (head s)) (tail s))

let rec sieve s =
  let p = head s in
  More (p, fun () -> sieve (keep (fun n -> n mod p <> 0) (tail s)))

let primes = sieve (from 2)

let fibonacci = smap fst (iterate (fun (a, b) -> (b, a + b)) (0, 1))

let delay f = ref (Pending f)

let force cell =
  match !cell with
  | Known value -> value
  | Pending compute ->
    let value = compute () in
    cell := Known value;
    value

let rec within eps s =
  let a = head s and b = head (tail s) in
  if abs_float (a -. b) < eps then b else within eps (tail s)

let root x = within 1e-6 (iterate (fun guess -> (guess +. x /. guess) /. 2.0) 1.0)

let derivative f x =
  let slope h = (f (x +. h) -. f x) /. h in
  within 1e-4 (smap slope (iterate (fun h -> h /. 2.0) 1.0))

let rec gcd a b = if b = 0 then a else gcd b (a mod b)

let fraction num den =
  let g = gcd num den in
  { num = num / g; den = den / g }

let add p q = fraction (p.num * q.den + q.num * p.den) (p.den * q.den)

let show q = if q.den = 1 then string_of_int q.num else string_of_int q.num ^ "/" ^ string_of_int q.den

let harmonic = scan add (fraction 0 1) (smap (fraction 1) (from 1))

let golden = zip_with fraction (tail (tail fibonacci)) (tail fibonacci)

let hundredth_prime = delay (fun () -> List.nth (prefix 100 primes) 99)

let print_all to_text items = print_endline (String.concat " " (List.map to_text items))

let () =
  print_all string_of_int (prefix 10 primes);
  print_all show (prefix 5 harmonic @ prefix 5 golden);
  print_all string_of_float [root 2.0; derivative sin 0.0];
  print_int (force hundredth_prime)
