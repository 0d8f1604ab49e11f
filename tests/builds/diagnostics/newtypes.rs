//! Two different newtypes do not mix. The error names both, and its advice gives a rule that holds.

use super::{advice_in, errors_of, scratch};

const HEADER: &str = "#[functions(org_of)] <invoice: Invoice>";
const IDS: [&str; 2] = ["`UserId`", "`OrgId`"];
const MONEY: [&str; 2] = ["`Cents`", "`Euros`"];

/// Each has `«»` around what its advice replaces.
const MISTAKES: &[(&str, [&str; 2])] = &[
    ("«owner == org»", IDS),
    ("«org >= admin»", ["`OrgId`", "`AdminId`"]),
    ("«id == first_line»", ["`Id<Invoice>`", "`LineId`"]),
    ("«owner in orgs»", IDS),
    ("«members contains org»", IDS),
    ("«members contains any of orgs»", IDS),
    ("«owner in keys(fees)»", IDS),
    ("«fees[owner]» == 7", IDS),
    ("«[owner] == lines.org»", IDS),
    ("any line in lines where («line.org == owner»)", IDS),
    ("«plain + fee - limit» == 7", MONEY),
    ("«fee + (tip ?? 0) == budget»", MONEY),
    ("«sum(lines.fee) == limit»", MONEY),
    ("«abs(max(fees)) between 1 and limit»", MONEY),
    ("min(fee, 9, «limit») == 7", MONEY),
    ("(tip ?? «limit») == 7", MONEY),
    ("(if plain > 9 then fee else «limit») == 7", MONEY),
    ("An **Invoice** passes if «@total == limit». total := 0 + fee.", MONEY),
    ("«audited.value == owner»", IDS),
    ("«audited.earlier[0].value == owner»", IDS),
    ("«by_year[2027].0.value == owner»", IDS),
    ("«payer.known == owner»", IDS),
    ("«agent.agent.client.value == owner»", IDS),
    ("«request.value.org == owner»", IDS),
    ("«owner in {ROOTS}»", IDS),
    ("«owner == {invoice.org}»", IDS),
    ("«owner == OrgId::ROOT»", IDS),
    ("«org_of(plain) == owner»", IDS),
];

#[test]
fn two_newtypes_mix_only_where_one_is_unwrapped() {
    let scratch = scratch("newtypes");
    scratch.write("src/shop.rs", include_str!("../fixtures/newtypes.rs"));
    let constant = |rule: &str| format!("const _: Rule<Invoice> = rule!({HEADER} {});", rule.replace(['«', '»'], ""));
    let errors = errors_of(&scratch, &Vec::from_iter(MISTAKES.iter().map(|(rule, _)| constant(rule))));

    let mut assertions = String::new();
    for ((rule, names), error) in MISTAKES.iter().zip(&errors) {
        crate::assert_mentions(&error.words, names);
        let (before, after) = (rule.split('«').next().unwrap(), rule.rsplit('»').next().unwrap());
        let corrected = [before, advice_in(&error.words), after].concat();
        assertions +=
            &format!("assert_eq!(rule!({HEADER} {corrected}).eval(&invoice()), Ok(true), \"{{}}\", {corrected:?});\n");
    }
    scratch.write("src/main.rs", format!("pub mod shop;\nuse shop::*;\nfn main() {{\n{assertions}}}"));
    scratch.run();
}
