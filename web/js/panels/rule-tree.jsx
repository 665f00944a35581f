import { Check } from "../ui/controls.jsx";
import { plural } from "../ui/format.js";
import { useBench } from "../ui/hooks.js";
import { IconButton } from "../ui/icon.jsx";

/** @import { RuleInfo } from "../scene/types.js" */
/** @typedef {{rules: RuleInfo[], onEdit: (at: {file: string, line: number}) => void}} Props */

/** Each type's heading, and what its count is of. */
const types = {
  integrity: ["Integrity rules", "violation"],
  exception: ["Exceptions", "case"],
  deduction: ["Deduction rules", "fact"],
  backward: ["Backward rules", "fact"],
};

/** The tiers of the tree. A rule with no heading in one skips it. @type {((rule: RuleInfo) => string)[]} */
const tiers = [({ level }) => `Level ${level}`, ({ group }) => group ?? "", ({ type }) => types[type][0]];

/** Above this many rules, a branch starts closed. */
const MANY = 40;

/** Rules by level, group and type. @param {Props} props */
export const RuleTree = ({ rules, onEdit }) => (
  <div class="scroll padded tree">
    <Branches rules={rules.toSorted((a, b) => a.level - b.level)} tier={0} onEdit={onEdit} />
  </div>
);

/** @param {Props & {tier: number}} props @returns {import("preact").JSX.Element} */
function Branches({ rules, tier, onEdit }) {
  if (tier === tiers.length) {
    return (
      <>
        {rules.map((rule) => (
          <Rule key={`${rule.file} ${rule.line} ${rule.label}`} rule={rule} onEdit={onEdit} />
        ))}
      </>
    );
  }
  const headings = [...new Set(rules.map(tiers[tier]))];
  return (
    <>
      {headings.map((heading) => {
        const members = rules.filter((rule) => tiers[tier](rule) === heading);
        const branches = <Branches key={heading} rules={members} tier={tier + 1} onEdit={onEdit} />;
        return heading === "" ? (
          branches
        ) : (
          <details key={heading} open={members.length <= MANY}>
            <summary>
              {heading} <span class="count">{members.length}</span>
            </summary>
            {branches}
          </details>
        );
      })}
    </>
  );
}

/** @param {{rule: RuleInfo, onEdit: Props["onEdit"]}} props */
function Rule({ rule, onEdit }) {
  const bench = useBench();
  const { label, type, on, count, text, stopped } = rule;
  return (
    <div class="rule">
      <div class="row">
        <Check
          checked={on}
          disabled={bench.readOnly.value}
          onChange={(on) =>
            bench.edit(`Switch ${label} ${on ? "on" : "off"}`, [{ op: "switchRule", name: label, on }])
          }
        >
          {label}
        </Check>
        {on && (
          <small class={type === "integrity" && count > 0 ? "error" : undefined}>
            {plural(count, types[type][1])}
          </small>
        )}
        <IconButton icon="edit" label={`Show the text of ${label}`} onClick={() => onEdit(rule)} />
      </div>
      <code>{text.replace(`${label}:`, "")}</code>
      {stopped && <p class="note warning">{stopped}</p>}
    </div>
  );
}
