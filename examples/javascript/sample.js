// biome-ignore-all lint: this is input for the checker
// No type is written down, and functions may come in any order.
const getX = (o) => o.x;
const twice = (x) => x + x;
const larger = (a, b) => (a < b ? b : a);
const moved = (point, dx) => ({ ...point, x: point.x + dx });
const label = ({ name, age }) => name + " is " + String(age);

const people = [
  { name: "Ada", age: 36 },
  { name: "Alan", age: twice(20) + 1 },
];
const labels = people.filter(({ age }) => isEven(age)).map(label);
const oldest = people.map((person) => person.age).reduce(larger, 0);
const { x, ...others } = moved({ x: "a", y: true }, twice("b"));

let total = 0;
total += getX({ x: labels.length });

function isEven(n) {
  if (n === 0) return true;
  return isOdd(n - 1);
}

function isOdd(n) {
  return n !== 0 && isEven(n - 1);
}
