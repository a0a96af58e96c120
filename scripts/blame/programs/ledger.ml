(* Double-entry bookkeeping, with money in cents. *)
type cents = int
type date = { year : int; month : int; day : int }
type account = { id : int; owner : string; balance : cents; overdraft : cents option }

type movement =
  | Deposit of int * cents
  | Withdrawal of int * cents
  | Transfer of int * int * cents
  | Interest of float

type entry = { on : date; what : movement; memo : string }
type problem = Unknown_account of int | Insufficient of string * cents

let money amount = Printf.sprintf "%d.%02d" (amount / 100) (abs amount mod 100)

let show_date d = Printf.sprintf "%04d-%02d-%02d" d.year d.month d.day

let day_number d = d.year * 372 + d.month * 31 + d.day

let find_account id accounts =
  match List.find_opt (fun a -> a.id = id) accounts with
  | Some account -> Ok account
  | None -> Error (Unknown_account id)

let available account =
  match account.overdraft with
  | Some limit -> account.balance + limit
  | None -> account.balance

let store account accounts = List.map (fun a -> if a.id = account.id then account else a) accounts

let adjust id change accounts =
  Result.bind (find_account id accounts) (fun account ->
      let left = available account + change in
      if left < 0 then Error (Insufficient (account.owner, abs left))
      else Ok (store { account with balance = account.balance + change } accounts))

let with_interest rate account =
  let earned = int_of_float (float_of_int account.balance *. rate /. 100.0) in
  { account with balance = account.balance + earned }

let post accounts entry =
  match entry.what with
  | Deposit (id, amount) -> adjust id amount accounts
  | Withdrawal (id, amount) -> adjust id (-amount) accounts
  | Transfer (payer, payee, amount) -> Result.bind (adjust payer (-amount) accounts) (adjust payee amount)
  | Interest rate -> Ok (List.map (with_interest rate) accounts)

let explain = function
  | Unknown_account id -> "no account " ^ string_of_int id
  | Insufficient (owner, short) -> owner ^ " is short by " ^ money short

let rec replay accounts rejected entries =
  match entries with
  | [] -> (accounts, List.rev rejected)
  | entry :: later ->
    match post accounts entry with
    | Ok updated -> replay updated rejected later
    | Error problem ->
      let line = show_date entry.on ^ " " ^ entry.memo ^ ": " ^ explain problem in
      replay accounts (line :: rejected) later

let by_date entries = List.sort (fun a b -> compare (day_number a.on) (day_number b.on)) entries

let total accounts = accounts |> List.map (fun a -> a.balance) |> List.fold_left ( + ) 0

let opening =
  [ { id = 1; owner = "Ines"; balance = 12000; overdraft = None };
    { id = 2; owner = "Kofi"; balance = 500; overdraft = Some 2000 } ]

let march day what memo = { on = { year = 2021; month = 3; day }; what; memo }

let () =
  let journal = [march 9 (Transfer (2, 1, 4000)) "rent"; march 2 (Deposit (2, 900)) "pay"; march 31 (Interest 0.4) ""] in
  let accounts, rejected = replay opening [] (by_date journal) in
  List.iter (fun a -> Printf.printf "%-8s %s\n" a.owner (money a.balance)) accounts;
  List.iter prerr_endline rejected;
  print_endline (money (total accounts))
