(* A line editor with undo, over a zipper. *)
type buffer = { above : string list; current : string; below : string list }

type command =
  | Up
  | Down
  | Goto of int
  | Insert of string
  | Delete
  | Swap of char * char
  | Undo

type editor = { mutable text : buffer; mutable history : buffer list; mutable dirty : bool; file : string option }

exception Bad_command of string

let of_lines = function
  | [] -> { above = []; current = ""; below = [] }
  | first :: rest -> { above = []; current = first; below = rest }

let to_lines b = List.rev_append b.above (b.current :: b.below)

let position b = List.length b.above + 1

let up b =
  match b.above with
  | [] -> None
  | line :: rest -> Some { above = rest; current = line; below = b.current :: b.below }

let down b =
  match b.below with
  | [] -> None
  | line :: rest -> Some { above = b.current :: b.above; current = line; below = rest }

let or_else fallback = function
  | Some x -> x
  | None -> fallback

let rec goto target b =
  let moved = if target < position b then up b else if target > position b then down b else None in
  match moved with
  | Some next -> goto target next
  | None -> b

let delete b =
  match b.below with
  | line :: rest -> { b with current = line; below = rest }
  | [] -> { b with current = "" }

let parse input =
  match String.split_on_char ' ' (String.trim input) with
  | ["k"] -> Up
  | ["j"] -> Down
  | ["d"] -> Delete
  | ["u"] -> Undo
  | ["g"; line] -> Goto (int_of_string line)
  | ["y"; a; b] when String.length a = 1 && b <> "" -> Swap (a.[0], b.[0])
  | "i" :: words -> Insert (String.concat " " words)
  | _ -> raise (Bad_command input)

let change editor text =
  editor.history <- editor.text :: editor.history;
  editor.text <- text;
  editor.dirty <- true

let perform editor command =
  let b = editor.text in
  match command, editor.history with
  | Up, _ -> editor.text <- or_else b (up b)
  | Down, _ -> editor.text <- or_else b (down b)
  | Goto line, _ -> editor.text <- goto line b
  | Insert line, _ -> change editor { b with above = b.current :: b.above; current = line }
  | Delete, _ -> change editor (delete b)
  | Swap (old, fresh), _ -> change editor { b with current = String.map (fun c -> if c = old then fresh else c) b.current }
  | Undo, [] -> print_endline "nothing to undo"
  | Undo, last :: older ->
    editor.text <- last;
    editor.history <- older

let title editor = or_else "untitled" editor.file ^ if editor.dirty then " *" else ""

let display editor =
  print_endline (title editor);
  List.iteri
    (fun i line -> Printf.printf "%c%3d %s\n" (if i + 1 = position editor.text then '>' else ' ') (i + 1) line)
    (to_lines editor.text)

let () =
  let editor = { text = of_lines ["one"; "two"]; history = []; dirty = false; file = None } in
  List.iter (fun input -> perform editor (parse input)) ["j"; "i three"; "y e E"; "u"];
  display editor
