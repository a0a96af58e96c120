type point = float * float

type shape =
  | Circle of point * float
  | Rectangle of point * float * float
  | Polygon of point list
  | Group of shape list

type box = { left : float; right : float; bottom : float; top : float }

let pi = 4.0 *. atan 1.0
let tolerance = 0.0001

let square x = x *. x

let distance ((x1, y1) : point) ((x2, y2) : point) : float = sqrt (square (x2 -. x1) +. square (y2 -. y1))

let cross (x1, y1) (x2, y2) = x1 *. y2 -. x2 *. y1

let shift dx dy (x, y) = (x +. dx, y +. dy)

let edges (corners : point list) : (point * point) list =
  match corners with
  | [] -> []
  | first :: rest -> List.combine corners (rest @ [first])

let sum_by f items = List.fold_left (fun total item -> total +. f item) 0.0 items

let rec area = function
  | Circle (_, radius) -> pi *. square radius
  | Rectangle (_, width, height) -> width *. height
  | Polygon corners -> abs_float (sum_by (fun (p, q) -> cross p q) (edges corners)) /. 2.0
  | Group shapes -> sum_by area shapes

let rec perimeter = function
  | Circle (_, radius) -> 2.0 *. pi *. radius
  | Rectangle (_, width, height) -> 2.0 *. (width +. height)
  | Polygon corners -> sum_by (fun (p, q) -> distance p q) (edges corners)
  | Group shapes -> sum_by perimeter shapes

let rec translate dx dy shape =
  match shape with
  | Circle (centre, radius) -> Circle (shift dx dy centre, radius)
  | Rectangle (corner, width, height) -> Rectangle (shift dx dy corner, width, height)
  | Polygon corners -> Polygon (List.map (shift dx dy) corners)
  | Group shapes -> Group (List.map (translate dx dy) shapes)

let regular (sides : int) (radius : float) : shape =
  let corner i =
    let angle = 2.0 *. pi *. float_of_int i /. float_of_int sides in
    (radius *. cos angle, radius *. sin angle)
  in
  Polygon (List.init sides corner)

let rec extremes = function
  | Circle (centre, r) -> [shift r r centre; shift (-.r) (-.r) centre]
  | Rectangle (corner, width, height) -> [corner; shift width height corner]
  | Polygon corners -> corners
  | Group shapes -> List.concat (List.map extremes shapes)

let widen box (x, y) =
  { left = min box.left x; right = max box.right x; bottom = min box.bottom y; top = max box.top y }

let bounds (shape : shape) : box option =
  match extremes shape with
  | [] -> None
  | (x, y) :: rest -> Some (List.fold_left widen { left = x; right = x; bottom = y; top = y } rest)

let coverage shape =
  match bounds shape with
  | None -> 0.0
  | Some box -> area shape /. ((box.right -. box.left) *. (box.top -. box.bottom))

let close a b = abs_float (a -. b) < tolerance

let scene = Group [Circle ((0.0, 0.0), 1.0); translate 3.0 0.5 (regular 6 2.0)]

let () =
  assert (close (perimeter (regular 6 1.0)) 6.0);
  Printf.printf "area %.2f, covering %d%%\n" (area scene) (truncate (100.0 *. coverage scene))
