// An AssemblyScript transform that moves the test of every loop to its end. V8 computes a value as late as it can, and
// lifts it out of a loop only from a block that every exit has passed. So with the test at the top, what was worked out
// once before a loop is worked out again at each turn, which can add a half to the time of a short one.
import { Node, NodeKind } from "assemblyscript";

/** for (start; test; step) body → { start; if (test) do body while (step, test) } */
function inverted({ initializer, condition, incrementor, body, range }) {
  const again = incrementor ? Node.createCommaExpression([incrementor, condition], range) : condition;
  const loop = Node.createIfStatement(condition, Node.createDoStatement(body, again, range), null, range);
  return initializer ? Node.createBlockStatement([initializer, loop], range) : loop;
}

function rewritten(node) {
  for (const key of ["statements", "members"]) if (node[key]) node[key] = node[key].map(rewritten);
  for (const key of ["body", "ifTrue", "ifFalse"]) if (node[key]) node[key] = rewritten(node[key]);
  return (node.kind === NodeKind.For || node.kind === NodeKind.While) && node.condition ? inverted(node) : node;
}

export class InvertLoops {
  afterParse({ sources }) {
    for (const source of sources) if (!source.isLibrary) rewritten(source);
  }
}
