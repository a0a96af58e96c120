// What a person might write in place of the right literal, operator, function or type.

/** Reads rows of a word and its stand-ins. */
function table(rows: string): (word: string) => string[] {
  const entries = rows.split(",").map((row) => row.trim().split(" "));
  return (word) => entries.find(([first]) => first === word)?.slice(1) ?? [];
}

/** Reads rows of words that each stand in for the others. */
function families(rows: string): (word: string) => string[] {
  const groups = rows.split(",").map((row) => row.trim().split(" "));
  return (word) => groups.flatMap((group) => (group.includes(word) ? group : [])).filter((other) => other !== word);
}

export const operatorsLike = table(`+ +. +. ^, - -., * *., / /., +. +, -. -, *. *, /. /, ** ^, ^ + @, @ :: :: ^ +,
  :: @, := =, <- = :=`);

export const typesLike = table(`int float float string bool, float int, string char int, char string, bool int,
  unit int bool, list array option, array list, option list, ref option`);

const constantsLike = table(`true 1 "true", false 0 "false", [] 0 "" None () [||], None [] 0 false (), () 0 false [],
  0 false [], 1 true, "" [] ' '`);

export function literalsLike(text: string, isOperand: boolean): string[] {
  const others = isOperand && /^\d/.test(text) ? [] : constantsLike(text);
  if (/^-?\d+$/.test(text)) return [...others, `${text}.0`, `${text}.`, ...(isOperand ? [] : [`"${text}"`])];
  if (/^-?\d+\.0*$/.test(text)) return [text.replace(/\..*/, "")];
  if (/^'.+'$/.test(text)) return [`"${text.slice(1, -1)}"`];
  if (/^"\d+"$/.test(text)) return [text.slice(1, -1)];
  if (/^"\\?."$/.test(text)) return [`'${text.slice(1, -1)}'`];
  return others;
}

export function formatsLike(text: string): string[] {
  return [...text.matchAll(/%(-?\d*)(\.\d+)?([dsfgc])/g)].flatMap(({ 0: whole, 1: width, 3: was, index }) =>
    [...(was === "d" ? "sf" : was === "c" ? "s" : "d")].map(
      (letter) => `${text.slice(0, index)}%${width}${letter}${text.slice(index + whole.length)}`,
    ),
  );
}

const libraryFamilies = families(`print_string print_int print_float print_char, print_endline print_newline print_int,
  string_of_int string_of_float string_of_bool, string_of_int int_of_string, float_of_int int_of_float, float truncate,
  int_of_string float_of_string, string_of_float float_of_string, abs abs_float, fst snd, incr succ, decr pred,
  failwith raise, Char.code Char.chr, Printf.printf Printf.sprintf, Buffer.add_char Buffer.add_string,
  Random.int Random.float, List.hd List.tl, List.concat List.append, List.concat String.concat, List.rev List.hd,
  List.map List.concat_map, List.filter List.filter_map, List.filter List.find List.exists, List.for_all List.filter,
  List.assoc List.mem_assoc, List.assoc List.find, List.split List.combine, Option.map Option.bind,
  Result.map Result.bind, Array.to_list Array.of_list, Hashtbl.find Hashtbl.mem, List.length Array.length String.length`);

const memberFamilies = families(`map iter, map mapi, iter iteri, fold_left fold_right, mem exists, make init,
  find find_opt, assoc assoc_opt, nth nth_opt, take take_opt, pop pop_opt`);

/** Some of these may not exist, as `Hashtbl.iteri` does not; checking the program weeds them out. */
export function functionsLike(name: string): string[] {
  const [, module, member = ""] = /^(\w+)\.(\w+)$/.exec(name) ?? [];
  const isShared = /^(iteri?|mapi?|fold_left|init|append)$/.test(member);
  return [
    ...libraryFamilies(name),
    ...memberFamilies(member).map((other) => `${module}.${other}`),
    ...(isShared ? [`${module === "List" ? "Array" : "List"}.${member}`] : []),
  ];
}

/** Whether two names share a run of letters, as `item` and `items` or `Num` and `VNum` do. */
export function areAlike(one: string, other: string): boolean {
  const [short, long] = [one, other].map((name) => name.toLowerCase()).sort((a, b) => a.length - b.length);
  if (short!.length < 3) return long!.length <= 3 && short![0] === long![0];
  return long!.includes(short!.slice(0, 4)) || long!.includes(short!.slice(-4));
}
