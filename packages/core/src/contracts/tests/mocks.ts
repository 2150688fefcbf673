import { at } from "../../expand/build.ts";
import type { Macro } from "../../expand/macro.ts";
import { type Form, isList, isMap, stringOf, symbolText } from "../../reader/form.ts";

const MOCK_ARROW = /^=(?:\d+x=)?>$/;

/**
 * `(f args…) => result` triples, with any descriptions between them, and then the body. A mocked
 * function is Unknown in the body, and the mock may change any local that it names.
 */
export function mocking(descriptions: 0 | 1): Macro {
  return (args, place) => {
    const forms = args.slice(descriptions);
    const bindings: Form[] = [];
    let next = 0;
    for (;;) {
      const [mock, arrow, result] = forms.slice(next, next + 3);
      const [name] = isList(mock) ? mock.items : [];
      if (mock && name && result && MOCK_ARROW.test(symbolText(arrow) ?? "")) {
        bindings.push(name, at(mock).call("gra/opaque", mock, result));
        next += 3;
      } else if (stringOf(mock) !== undefined || (next === 0 && isMap(mock))) {
        next++;
      } else {
        break;
      }
    }
    const build = at(place);
    return build.core("with-redefs", build.vector(...bindings), ...forms.slice(next));
  };
}
