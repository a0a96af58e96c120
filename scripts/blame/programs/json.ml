(* JSON values: printing, querying and decoding. *)
type json =
  | Null
  | Boolean of bool
  | Number of float
  | Text of string
  | Items of json list
  | Members of (string * json) list

type step = Key of string | Index of int
type 'a decoder = json -> ('a, string) result
type package = { name : string; stars : int; keywords : string list }

let quote s =
  let buffer = Buffer.create (String.length s + 2) in
  let add = function
    | '"' -> Buffer.add_string buffer "\\\""
    | '\n' -> Buffer.add_string buffer "\\n"
    | c -> Buffer.add_char buffer c
  in
  String.iter add s;
  "\"" ^ Buffer.contents buffer ^ "\""

let bracket opening closing parts = opening ^ String.concat ", " parts ^ closing

let rec to_string = function
  | Null -> "null"
  | Boolean b -> if b then "true" else "false"
  | Number x -> if floor x = x then string_of_int (int_of_float x) else string_of_float x
  | Text s -> quote s
  | Items items -> bracket "[" "]" (List.map to_string items)
  | Members members -> bracket "{" "}" (List.map member_to_string members)

and member_to_string (key, value) = quote key ^ ": " ^ to_string value

let rec select path json =
  match path, json with
  | [], _ -> Some json
  | Key key :: rest, Members members -> Option.bind (List.assoc_opt key members) (select rest)
  | Index i :: rest, Items items -> Option.bind (List.nth_opt items i) (select rest)
  | _ -> None

let ( >>= ) result next =
  match result with
  | Ok value -> next value
  | Error message -> Error message

let expected what json = Error ("expected " ^ what ^ " but found " ^ to_string json)

let text : string decoder = function
  | Text s -> Ok s
  | other -> expected "a string" other

let integer : int decoder = function
  | Number x -> Ok (truncate x)
  | other -> expected "a number" other

let list_of decode json =
  let rec each = function
    | [] -> Ok []
    | item :: rest -> decode item >>= fun head -> each rest >>= fun tail -> Ok (head :: tail)
  in
  match json with
  | Items items -> each items
  | _ -> expected "a list" json

let field key decode json =
  match select [Key key] json with
  | Some value -> decode value
  | None -> Error ("no field " ^ key)

let package json =
  field "name" text json >>= fun name ->
  field "stars" integer json >>= fun stars ->
  field "keywords" (list_of text) json >>= fun keywords ->
  Ok { name; stars; keywords }

let encode p =
  Members
    [ ("name", Text p.name);
      ("stars", Number (float_of_int p.stars));
      ("keywords", Items (List.map (fun k -> Text k) p.keywords)) ]

let () =
  match package (encode { name = "lens"; stars = 12; keywords = ["optics"] }) with
  | Ok p -> Printf.printf "%s has %d stars\n" p.name p.stars
  | Error message -> failwith message
