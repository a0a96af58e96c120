(* Shortest routes between towns. *)
type town = string
type road = { src : town; dst : town; km : float; toll : bool }
type network = (town, road list) Hashtbl.t

exception No_route of town * town

let roads_from (net : network) town =
  match Hashtbl.find_opt net town with
  | Some roads -> roads
  | None -> []

let connect net a b km toll =
  let one src dst = Hashtbl.replace net src ({ src; dst; km; toll } :: roads_from net src) in
  one a b;
  one b a

let towns net = List.sort compare (Hashtbl.fold (fun town _ acc -> town :: acc) net [])

let cost road = if road.toll then road.km *. 1.5 else road.km

let reachable net start =
  let seen = Hashtbl.create 16 in
  let waiting = Queue.create () in
  let order = ref [] in
  Queue.add start waiting;
  while not (Queue.is_empty waiting) do
    let here = Queue.pop waiting in
    if not (Hashtbl.mem seen here) then begin
      Hashtbl.add seen here true;
      order := here :: !order;
      List.iter (fun road -> Queue.add road.dst waiting) (roads_from net here)
    end
  done;
  List.rev !order

let rec enqueue (distance, path) frontier =
  match frontier with
  | (d, p) :: rest when d <= distance -> (d, p) :: enqueue (distance, path) rest
  | _ -> (distance, path) :: frontier

let shortest net start goal =
  let rec search visited frontier =
    match frontier with
    | [] -> raise (No_route (start, goal))
    | (distance, path) :: rest ->
      let here = List.hd path in
      if here = goal then (distance, List.rev path)
      else if List.mem here visited then search visited rest
      else
        let step acc road = enqueue (distance +. cost road, road.dst :: path) acc in
        search (here :: visited) (List.fold_left step rest (roads_from net here))
  in
  search [] [(0.0, [start])]

let components net =
  let gather groups town =
    if List.exists (List.mem town) groups then groups else reachable net town :: groups
  in
  List.fold_left gather [] (towns net)

let describe net start goal =
  try
    let distance, path = shortest net start goal in
    Printf.sprintf "%s (%.1f km, %d stops)" (String.concat " - " path) distance (List.length path - 2)
  with No_route (a, b) -> "no road from " ^ a ^ " to " ^ b

let () =
  let net = Hashtbl.create 8 in
  connect net "Ayr" "Troon" 12.5 false;
  connect net "Troon" "Largs" 38.0 true;
  connect net "Oban" "Appin" 29.0 false;
  print_endline (describe net "Ayr" "Largs");
  Printf.printf "%d regions\n" (List.length (components net))
