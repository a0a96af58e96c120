type suit = Clubs | Diamonds | Hearts | Spades
type rank = Pip of int | Jack | Queen | King | Ace
type card = rank * suit
type hand = card list
type choice = Hit | Stand
type strategy = hand -> card -> choice
type result = Win of float | Lose | Push

exception Out_of_cards

let suits : suit list = [Clubs; Diamonds; Hearts; Spades]

let ranks : rank list = List.init 9 (fun i -> Pip (i + 2)) @ [Jack; Queen; King; Ace]

let full_deck : card list = List.concat_map (fun s -> List.map (fun r -> (r, s)) ranks) suits

let shuffle (cards : card list) : card list =
  let tagged = List.map (fun c -> (Random.bits (), c)) cards in
  List.map snd (List.sort compare tagged)

let points ((rank, _) : card) : int =
  match rank with
  | Pip n -> n
  | Ace -> 11
  | Jack | Queen | King -> 10

let score (cards : hand) : int =
  let aces = List.length (List.filter (fun c -> fst c = Ace) cards) in
  let rec soften total spare = if total > 21 && spare > 0 then soften (total - 10) (spare - 1) else total in
  soften (List.fold_left (fun sum c -> sum + points c) 0 cards) aces

let is_bust (cards : hand) : bool = score cards > 21

let draw (deck : card list ref) : card =
  match !deck with
  | [] -> raise Out_of_cards
  | top :: rest ->
    deck := rest;
    top

let dealer : strategy = fun cards _ -> if score cards < 17 then Hit else Stand

let cautious (limit : int) : strategy =
 fun cards showing -> if score cards < limit || (points showing >= 7 && score cards < 17) then Hit else Stand

let rec take_turn (decide : strategy) (deck : card list ref) (showing : card) (cards : hand) : hand =
  if is_bust cards then cards
  else
    match decide cards showing with
    | Stand -> cards
    | Hit -> take_turn decide deck showing (draw deck :: cards)

let judge (mine : hand) (theirs : hand) : result =
  if is_bust mine then Lose
  else if score mine = 21 && List.length mine = 2 then Win 1.5
  else if is_bust theirs || score mine > score theirs then Win 1.0
  else if score mine = score theirs then Push
  else Lose

let round (decide : strategy) : result =
  let deck = ref (shuffle full_deck) in
  let showing = draw deck in
  let mine = take_turn decide deck showing [draw deck; draw deck] in
  judge mine (take_turn dealer deck showing [showing])

let payout (stake : float) (r : result) : float =
  match r with
  | Win odds -> stake *. odds
  | Lose -> -.stake
  | Push -> 0.0

let session (decide : strategy) (rounds : int) : float =
  let purse = ref 100.0 in
  for _ = 1 to rounds do
    purse := !purse +. payout 5.0 (round decide)
  done;
  !purse

let () = List.iter (fun limit -> Printf.printf "%d: %.2f\n" limit (session (cautious limit) 200)) [12; 15]
