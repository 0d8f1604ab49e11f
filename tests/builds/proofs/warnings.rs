//! Each warning, and the rules that look as if they deserved it.

use super::{assert_said, rule_over_account};
use crate::scratch::Scratch;

const RULES: &[(&str, &str)] = &[
    ("age > 65 and trial and age < 18", "`age > 65` and `age < 18` cannot both be true"),
    ("age > 65 and (trial and age < 18) and age < 70", "`age > 65` and `age < 18` cannot"),
    ("(age > 65 and age < 18) and age > 3 or age > 9", "`age > 65` and `age < 18` cannot"),
    ("age in [1, 2] and age != 1 and age != 2", "cannot all be true"),
    ("age > 10 and age < 11", "never holds"),
    ("spend > 10 and spend < 11", ""),
    ("age between 22 and 6", "`age >= 22 or age <= 6`"),
    ("age not between 22 and 6", "always holds"),
    ("age in 5..5", "`age in 5..=5`"),
    ("age between 5 and 5", ""),
    ("hour(at) not between 0 and 23", "never holds\ncheck its values"),
    ("hour(at) == 24", "never holds"),
    ("hour(at) == 23 or length(scores) > 0", ""),
    ("since > 2027-01-01 and since < 2027-01-02", "never holds"),
    (r#"at between "22:00" and "06:00""#, ""),
    (r#"at > "22:00" and at < "06:00""#, "never holds"),
    (r#"at between "22:00" and "06:00" and at between "07:00" and "08:00""#, "never holds"),
    (r#"risk between "high" and "low""#, "never holds"),
    (r#"risk between "low" and "high""#, ""),
    ("debt is null and debt > 5", "never holds"),
    ("age < 5 or age >= 5", "always holds"),
    ("debt < 5 or debt >= 5", "write `exists`"),
    ("debt is null or debt > 5", ""),
    ("debt exists or age > 5", ""),
    ("age >= 0 and age <= 255", ""),
    ("ratio < 5 or ratio >= 5", ""),
    ("not ratio < 5 and not ratio >= 5", ""),
    ("ratio != 1 or ratio != 2", "always holds"),
    ("share == 0.1 and share == 0.100000001", ""),
    ("share == 16777216 and share == 16777217.0", ""),
    ("spend == 0.1 and spend == 0.100000001", "never holds"),
    (r#"region != "EU" or region != "US""#, r#"did you mean `region != "EU" and region != "US"`?"#),
    (r#"region == "EU" and region == "eu""#, "never holds"),
    (r#"region == "EU" ignoring case and region == "eu""#, ""),
    (r#"region == "EU" ignoring case and region != "EU" and region != "eu""#, ""),
    (r#"region == "STRASSE" ignoring case and region == "Straße""#, ""),
    (r#"region == "EU" ignoring case and region == "US""#, "never holds"),
    (r#"#[ignore_case] <Account> region != "EU" or region != "eu""#, ""),
    (r#"plan == "Team Plus" and plan == "team_plus""#, ""),
    (r#"plan == "corporate" and plan == Plan::XL"#, ""),
    (r#"plan == "free" and plan == Plan::XL"#, "never holds"),
    (r#"plan != "free" or plan != Plan::Free"#, ""),
    ("plan == Plan::Free and plan == Plan::Usual", ""),
    (r#"plan == "free" or plan == "team plus" or plan == "corporate""#, ""),
    (r#"since == "2027-01-01" and since == 2027-01-01"#, ""),
    (r#"at == "09:00" and at == "09:00:00""#, ""),
    (r#"ip in "10.0.0.0/8" and ip == "10.1.2.3""#, ""),
    (r#"ip in "10.0.0.0/8" and ip == "11.1.2.3""#, "never holds"),
    (r#"["OR", ["<", "$debt", 5], [">=", "$debt", 5]]"#, ""),
    (r#"["NOR", ["<", "$debt", 5], [">=", "$debt", 5]]"#, ""),
    (r#"["AND", ["!=", "$consent", true], ["!=", "$consent", false]]"#, ""),
    (r#"["OR", ["!=", "$debt", 1], ["!=", "$debt", 2]]"#, "always holds"),
    ("((debt < 5) ?? false) or ((debt >= 5) ?? false)", ""),
    ("(debt ?? 9) > 5 and debt is null", ""),
    ("(debt ?? 0) > 5 and debt is null", "never holds"),
    ("age + delta > 5 and age + delta < 3", "never holds"),
    ("{toss()} and not {toss()}", ""),
    ("any scores where (it > 5 and it < 3)", "never holds"),
    ("any scores where (it > 5) and any scores where (it < 3)", ""),
    ("any a in scores where (a > 5 and any b in scores where (b < 3))", ""),
    ("false and age > 5 and age < 9", ""),
    ("trial and not trial", "never holds"),
    ("#[allow(never_holds)] <Account> trial and not trial", ""),
    ("#[allow(always_holds, ambiguous)] <Account> trial and not trial", "`#[allow(never_holds)]`"),
    (r##""#[allow(ambiguous, never_holds)] trial and not trial""##, ""),
    (r#""trial and\n age > 9 and age < 3""#, "2:14: "),
];

const ROWS: &[(&str, &str)] = &[
    ("some: when age > 10 then 1; many: when age > 99 and trial then 2;", "`many` is never reached: `some` holds"),
    ("when age > 99 then 1; when age > 10 then 2;", ""),
    (
        "when age in 0..=9 then 1; when trial then 2; when age in 10..=19 then 3; when age in 5..=15 then 4;",
        "row 1 and row 3 hold",
    ),
    ("when spend in 0..=9 then 1; when spend in 10..=19 then 2; when spend in 5..=15 then 3;", ""),
    ("when trial then 1; when not trial then 2; when age > 5 then 3;", "row 3 is never reached"),
    ("when consent then 1; when not consent then 2; when age > 5 then 3;", ""),
    ("when owner.age < 5 then 1; when owner.age >= 5 then 2; when trial then 3;", ""),
    ("when method.voucher < 5 then 1; when method.voucher >= 5 then 2; when trial then 3;", ""),
    ("when trial then 1; when not trial then 2; otherwise 3;", ""),
    ("when true then 1; otherwise 2;", "`otherwise` is never reached"),
    (r#"when region starts with "E" then 1; when region starts with "E" and trial then 2;"#, "row 2 is never reached"),
    ("when age > 1 then 1; when age > 9 and age < 3 then 2;", "never holds"),
    ("| age | -> | | - | 1 | | 5 | 2 |", "row 2 is never reached: row 1 holds"),
    ("| plan | -> | | free, team plus | 1 | | Free | 2 |", "row 2 is never reached"),
    ("| region | -> | | free, team plus | 1 | | Free | 2 |", ""),
    ("| age | -> | | [20..10] | 1 |", "the cell `age: [20..10]` never holds"),
    ("| at | -> | | [22:00..06:00] | 1 |", ""),
    ("| age | -> | | < 5, > 3 | 1 |", "`not(a, b)`"),
    ("| age | age | -> | | > 5 | < 3 | 1 |", "this row never holds"),
];

const OTHERS: &[(&str, &str)] = &[
    ("decision!(#[allow(unreachable)] <Account> -> u8, when true then 1; otherwise 2;)", ""),
    ("decision!(#[collect] <Account> -> Vec<u8>, when age > 1 then 1; when age > 2 then 2;)", ""),
    ("formula!(<Account> -> u8, if age > 9 and age < 3 then 1 else 2)", "never holds"),
    ("checks!(<Account> require debt < 5 or debt >= 5;)", ""),
    ("checks!(<Account> known. An **Account** is known if debt != 1 or debt != 2. require $known;)", ""),
    ("checks!(<Account> when debt != 1 or debt != 2 require trial;)", "always holds"),
    ("checks!(<Account> for score in scores require score > 9 and score < 3;)", "never holds"),
    (
        "rule!(An **Account** is odd if $old and age < 18. old. An **Account** is old if trial and age > 65.)",
        "`age > 65` and `age < 18`",
    ),
    (
        "rule!(An **Account** is odd if $odd and age > 1 or $odd. odd. An **Account** is both if age > 9 and age < 3.)",
        "never holds",
    ),
    ("{ impl Owner { fn a() { rule!(<Self> age > 9 and age < 3); } } }", "never holds"),
    (
        "{ impl Account { fn b() { rule!(<Self> (ratio < 5 or ratio >= 5) and plan == Plan::Free and plan == Plan::Usual); } } }",
        "",
    ),
];

#[test]
fn a_warning_is_raised_just_when_it_is_true() {
    let cases = (RULES.iter().map(|(rule, said)| (rule_over_account(rule), *said)))
        .chain(ROWS.iter().map(|(rows, said)| (format!("decision!(<Account> -> Option<u8>, {rows})"), *said)))
        .chain(OTHERS.iter().map(|(code, said)| (code.to_string(), *said)));
    assert_said("proved-warnings", false, &Vec::from_iter(cases));
}

#[test]
fn a_warning_is_none_of_the_lints_that_crates_forbid() {
    let library = r#"#![forbid(unused, deprecated, nonstandard_style, clippy::all, clippy::pedantic)]
        #[derive(rule_runtime::Facts)] pub struct Row { pub n: u8, pub ratio: f64 }
        pub const ODD: rule_runtime::Rule<Row> = rule_runtime::rule!(<Row> n > 9 and n < 3 or ratio < 1 or ratio >= 1);
        #[macro_export] macro_rules! ordered { () => { rule_runtime::rule!(<library::Row> ratio < 1 or ratio >= 1) } }"#;
    let scratch = Scratch::new("warned");
    let [errors, warnings] = scratch.write("src/lib.rs", library).checked();
    assert!(errors.is_empty() && warnings.len() == 1, "{errors:#?} {warnings:#?}");
    assert!(!warnings[0].rendered.contains("deprecated") && warnings[0].line == 3, "{}", warnings[0].rendered);
    let mut program = scratch.dependent();
    program.dependencies.extend(scratch.dependencies);
    assert_eq!(program.write("src/main.rs", "fn main() { library::ordered!(); }").run(), "");
}
