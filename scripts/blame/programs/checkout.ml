(* Simulates the queues at a supermarket's tills, one second at a time. *)
type customer = { arrived : int; items : int }
type status = Idle | Serving of customer * int | Closed
type till = { number : int; line : customer Queue.t; mutable status : status; mutable served : int }

let clock = ref 0
let waits : int list ref = ref []
let turned_away = ref 0
let histogram : (int, int) Hashtbl.t = Hashtbl.create 10
let seconds_per_item = 3
let arrival_rate = 0.08

let make_till number = { number; line = Queue.create (); status = Idle; served = 0 }

let load till =
  match till.status with
  | Closed -> max_int
  | Idle -> Queue.length till.line
  | Serving _ -> Queue.length till.line + 1

let shortest tills =
  let best = ref tills.(0) in
  Array.iter (fun till -> if load till < load !best then best := till) tills;
  !best

let tally table key =
  let before = try Hashtbl.find table key with Not_found -> 0 in
  Hashtbl.replace table key (before + 1)

let record customer =
  let waited = !clock - customer.arrived in
  waits := waited :: !waits;
  tally histogram (waited / 60)

let arrive tills =
  if Random.float 1.0 < arrival_rate then begin
    let till = shortest tills in
    if load till > 8 then incr turned_away
    else Queue.push { arrived = !clock; items = 1 + Random.int 30 } till.line
  end

let advance till =
  match till.status with
  | Closed -> ()
  | Serving (customer, 0) ->
    record customer;
    till.served <- till.served + 1;
    till.status <- Idle
  | Serving (customer, left) -> till.status <- Serving (customer, left - 1)
  | Idle ->
    match Queue.take_opt till.line with
    | Some customer -> till.status <- Serving (customer, customer.items * seconds_per_item)
    | None -> ()

let simulate count duration =
  let tills = Array.init count make_till in
  clock := 0;
  while !clock < duration do
    arrive tills;
    Array.iter advance tills;
    incr clock
  done;
  tills

let mean values =
  let sum = ref 0.0 in
  List.iter (fun v -> sum := !sum +. float_of_int v) values;
  !sum /. float_of_int (List.length values)

let report tills =
  Array.iter (fun till -> Printf.printf "till %d served %d\n" till.number till.served) tills;
  Hashtbl.iter (fun minutes n -> Printf.printf "%2d min %s\n" minutes (String.make n '*')) histogram;
  Printf.printf "mean wait %.1f s, %d lost\n" (mean !waits) !turned_away

let () =
  Random.init 7;
  report (simulate 4 3600)
