(* Summarises a web server's log. *)
type verb = Get | Post | Other of string
type request = { client : string; verb : verb; path : string list; status : int; bytes : int; seconds : float }

let verb_of_string = function
  | "GET" -> Get
  | "POST" -> Post
  | word -> Other word

let fields separator text =
  text |> String.split_on_char separator |> List.map String.trim |> List.filter (fun s -> s <> "")

let parse_line line =
  match fields ' ' line with
  | [client; verb; path; status; bytes; seconds] ->
    (match int_of_string_opt status, float_of_string_opt seconds with
     | Some status, Some seconds ->
       let bytes = if bytes = "-" then 0 else int_of_string bytes in
       Some { client; verb = verb_of_string verb; path = fields '/' path; status; bytes; seconds }
     | _ -> None)
  | _ -> None

let read_lines channel =
  let lines = ref [] in
  (try
     while true do
       lines := input_line channel :: !lines
     done
   with End_of_file -> close_in channel);
  List.rev !lines

let rec take n = function
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

let group_by key items =
  let add groups item =
    let k = key item in
    let members = try List.assoc k groups with Not_found -> [] in
    (k, item :: members) :: List.remove_assoc k groups
  in
  List.fold_left add [] items

let section request =
  match request.path with
  | [] -> "/"
  | first :: _ -> "/" ^ first

let is_failure request = request.status >= 400

let traffic requests = requests |> List.map (fun r -> r.bytes) |> List.fold_left ( + ) 0

let busiest limit requests =
  requests
  |> group_by section
  |> List.map (fun (name, hits) -> (name, List.length hits, traffic hits))
  |> List.sort (fun (_, a, _) (_, b, _) -> compare b a)
  |> take limit

let percentile fraction requests =
  let times = requests |> List.map (fun r -> r.seconds) |> List.sort compare |> Array.of_list in
  let count = Array.length times in
  if count = 0 then 0. else times.(int_of_float (fraction *. float (count - 1)))

let suspects requests =
  requests
  |> List.filter (fun r -> is_failure r && r.verb = Post)
  |> group_by (fun r -> r.client)
  |> List.filter_map (fun (client, tries) -> if List.length tries > 5 then Some client else None)

let human bytes =
  if bytes < 1024 then string_of_int bytes ^ " B"
  else Printf.sprintf "%.1f kB" (float bytes /. 1024.)

let () =
  let channel = if Array.length Sys.argv > 1 then open_in Sys.argv.(1) else stdin in
  let requests = read_lines channel |> List.filter_map parse_line in
  busiest 3 requests |> List.iter (fun (name, hits, size) -> Printf.printf "%s %d %s\n" name hits (human size));
  Printf.printf "95%% within %.3f s\n" (percentile 0.95 requests);
  suspects requests |> String.concat ", " |> print_endline
