//! What remains of generated rules is compiled in turn, and must answer as they do however the gaps are filled.

use super::generated::random::Random;
use super::scratch::Scratch;
use crate::cases;

const MISSING: &str = include_str!("fixtures/missing.rs");
const RULES: usize = 60;

/// Tests that a null leaves open, and those that make an answer of it.
const TESTS: &[&str] = &[
    "a > 0",
    "b == 1",
    "a + b >= known",
    "known > 0",
    "known == 2",
    "flag",
    "a between b and 1",
    "known in [a, 1]",
    "any xs where (it > 1)",
    "all x in xs where (x <= b)",
    "(if flag then a > 1 else known > 1)",
    "a is null",
    "(b ?? 2) > 1",
    "((a > 1) ?? true)",
    "sum(xs) > 1",
    "count(xs where (it > Gaps.a)) == 1",
    "xs has null",
    "length(distinct(xs)) == 1",
    "max([a, known]) == 1",
    "{LACKS_B}",
];

fn condition(tests: &[&str], depth: usize, random: &Random) -> String {
    let inner = || condition(tests, random.below(depth), random);
    match (depth, random.below(10)) {
        (0, _) => random.pick(tests).to_owned(),
        (_, 0) => format!("(not {})", inner()),
        (_, choice) => {
            let word = [" xor ", " !and ", " and ", " or "][if choice < 3 { choice - 1 } else { 2 + choice % 2 }];
            format!("({})", Vec::from_iter((0..2 + random.below(2)).map(|_| inner())).join(word))
        }
    }
}

fn policy(random: &Random) -> String {
    let named = [TESTS, &["$one", "$one", "@total > 2", "(if $one then flag else a > 0)"]].concat();
    let [one, two, body] = [(TESTS, 1), (&named, 1), (&named, 2)].map(|(tests, depth)| condition(tests, depth, random));
    format!(
        "total := known + (a ?? b). one. A **Gaps** is one if {one}. A **Gaps** is two if {two} or $one. \
         A **Gaps** holds if {body} xor the **Gaps** is two and @total < 4."
    )
}

fn array(depth: usize, random: &Random) -> String {
    let [left, right] = [(); 2].map(|()| random.pick(&[r#""$a""#, r#""$b""#, r#""$known""#, r#"["+", "$a", 1]"#]));
    match (depth, random.below(5)) {
        (0, 0) => r#"["UNDEFINED", "$b"]"#.into(),
        (0, choice) => format!(r#"["{}", {left}, {right}]"#, ["==", "!=", ">", "<="][choice - 1]),
        (_, choice) => {
            let [left, right] = [(); 2].map(|()| array(random.below(depth), random));
            format!(r#"["{}", {left}, {right}]"#, ["AND", "OR", "NOR", "XOR", "AND"][choice])
        }
    }
}

fn listed<'t>(name: &str, texts: impl Iterator<Item = &'t str>) -> String {
    let rules: String = texts.map(|text| format!("rule!(<Gaps> {text:?}),\n")).collect();
    format!("const {name}: &[Rule<Gaps>] = &[{rules}];\n")
}

#[test]
fn it_gives_the_rules_answer_for_every_filling() {
    let random = Random::seeded(8);
    let rules: Vec<_> = (0..cases(RULES))
        .map(|number| match number % 6 {
            0 => policy(&random),
            1 => format!("#[unknown_if_missing] {}", array(3, &random)),
            _ => condition(TESTS, 2, &random),
        })
        .collect();
    let start = MISSING.to_owned() + &listed("RULES", rules.iter().map(String::as_str));
    let scratch = Scratch::new("remaining");
    let printed = scratch.write("src/main.rs", format!("{start} fn main() {{ print_remainders(RULES) }}")).run();

    let remainders: Vec<_> = printed.split_terminator('\0').collect();
    assert!(remainders.len() > cases(RULES), "only {} remain", remainders.len());
    let rest = listed("REMAINDERS", remainders.into_iter());
    let compared =
        scratch.write("src/main.rs", format!("{start}{rest} fn main() {{ compare(RULES, REMAINDERS) }}")).run();
    assert!(compared.parse::<usize>().is_ok_and(|count| count > cases(10_000)), "{compared}");
}
