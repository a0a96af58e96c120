type player = Red | Yellow
type cell = Empty | Disc of player
type outcome = Won of player | Drawn | Playing
type game = { grid : cell array array; mutable turn : player; mutable moves : int list }

exception Column_full of int

let rows = 6
let columns = 7

let new_game () = { grid = Array.make_matrix rows columns Empty; turn = Red; moves = [] }

let other = function Red -> Yellow | Yellow -> Red

let inside row col = row >= 0 && row < rows && col >= 0 && col < columns

let landing game col =
  let rec from row =
    if row >= rows then None
    else if game.grid.(row).(col) = Empty then Some row
    else from (row + 1)
  in
  from 0

let play game col =
  match landing game col with
  | None -> raise (Column_full col)
  | Some row ->
    game.grid.(row).(col) <- Disc game.turn;
    game.moves <- col :: game.moves;
    game.turn <- other game.turn

let rec run_length game who (row, col) (dr, dc) =
  if inside row col && game.grid.(row).(col) = Disc who then
    1 + run_length game who (row + dr, col + dc) (dr, dc)
  else 0

let directions = [(0, 1); (1, 0); (1, 1); (1, -1)]

let has_won game who =
  let found = ref false in
  for row = 0 to rows - 1 do
    for col = 0 to columns - 1 do
      if List.exists (fun d -> run_length game who (row, col) d >= 4) directions then found := true
    done
  done;
  !found

let outcome game =
  if has_won game Red then Won Red
  else if has_won game Yellow then Won Yellow
  else if List.length game.moves = rows * columns then Drawn
  else Playing

let symbol = function
  | Empty -> '.'
  | Disc Red -> 'R'
  | Disc Yellow -> 'Y'

let draw game =
  for row = rows - 1 downto 0 do
    Array.iter (fun cell -> print_char (symbol cell)) game.grid.(row);
    print_newline ()
  done

let announce result =
  match result with
  | Won who -> (if who = Red then "red" else "yellow") ^ " wins"
  | Drawn -> "a draw"
  | Playing -> "still playing"

let () =
  let game = new_game () in
  (try List.iter (play game) [3; 4; 3; 4; 3; 4; 3]
   with Column_full col -> print_endline ("no room in " ^ string_of_int col));
  draw game;
  print_endline (announce (outcome game))
