//! Gaps and overlaps, for each kind of value, and what has two likely readings.

use super::{assert_said, rule_over_account};

/// Conditions, each of which becomes a row, and what the error says.
type Case = (&'static [&'static str], &'static str);

const SPRING: &str = r#"season in "march"..="may""#;
const SUMMER: &str = r#"season in "june"..="august""#;

const GAPS: &[Case] = &[
    (&["age <= 10", "age >= 11"], ""),
    (&["age < 10", "age > 10"], "no row holds for `age == 10`, between row 1 and row 2"),
    (&["age in 0..=255"], ""),
    (&["age < 256"], ""),
    (&["age in 0..255"], "`age == 255`"),
    (&["seats in 0..=65535"], ""),
    (&["delta >= 0"], "`delta == -1`"),
    (&["copies >= 1"], ""),
    (&["copies > 1"], "`copies == 1`"),
    (&["age > 0"], "`age == 0`"),
    (&["age in [0, 1]", "age > 2"], "`age == 2`"),
    (&["10 > age", "10 <= age"], ""),
    (&["spend <= 10", "spend >= 11"], "`spend == 10.5`"),
    (&["spend <= -0.02", "spend >= -0.01"], "`spend == -0.015`"),
    (&["spend <= 999999.99", "spend > 999999.99 and spend < 1000000", "spend >= 1000000"], ""),
    (&["spend < 15 percent", "spend >= 0.15"], ""),
    (&["ratio < 1", "ratio >= 1"], "`ratio is NaN`"),
    (&["ratio < 1", "not ratio < 1"], ""),
    (&["debt > 0", "debt == 0"], ""),
    (&["debt > 0", "debt is null"], "`debt == 0`"),
    (&["(debt ?? 0) in 0..=5", "(debt ?? 0) > 5"], ""),
    (&["(debt ?? -1) >= 0"], "no row holds for `debt is null`"),
    (&["(age ?? -1) >= 0"], ""),
    (&["(owner.age ?? -1) >= 0"], "none would for `owner.age is null`"),
    (&["(scores[0] ?? -1) > 5", "(scores[0] ?? -1) in 0..=5", "scores[0] < 0"], "`scores[0] is null`"),
    (&["(consent ?? false)", "consent == false"], "`consent is null`"),
    (&["debt is null and age < 18", "debt >= 0"], "`debt is null and age == 18`"),
    (&["debt exists"], "`debt is null`"),
    (&[r#"next.known in ["free", "team plus"]"#], r#"`next.known == "corporate"`"#),
    (&["tries.known >= 0"], ""),
    // The types of these cannot be seen.
    (&[r#"cached_plan.value in ["free", "team plus"]"#], "cannot prove"),
    (&["cached_age.value >= 0"], "none would for `cached_age.value == -1`"),
    (&["cached_age.value < 5", "not cached_age.value < 5"], ""),
    (&[r#"at <= "23:59:59.999999999""#], r#"`at == "23:59:60"`"#),
    (&[r#"seen <= "2016-12-31T23:59:59.999999999Z""#, r#"seen >= "2017-01-01T00:00:00Z""#], "T23:59:60Z"),
    (&[r#"last.value in ["free", "team plus"]"#], r#"no row holds for `last.value == "corporate"`"#),
    (&[r#"last.value in ["free", "team plus", "corporate"]"#], ""),
    (&["owner.age < 18", "owner.age > 18"], "no row holds for `owner.age == 18`"),
    (&["owner is null", "owner exists and owner.age < 18", "owner.age > 18"], "for `owner exists and owner.age == 18`"),
    (&["trial", "not trial"], ""),
    (&["trial and consent", "trial == false"], "`trial == true and consent == false`"),
    (&["trial xor consent", "trial and consent", "not (trial or consent)"], ""),
    (&["if trial then age > 5 else age <= 5", "trial", "age > 5"], ""),
    (&[r#"region == "other""#, r#"region == "EU""#], r#"`region == "other@"`"#),
    (&[r#"region == "EU""#, r#"region != "EU""#], ""),
    (&[r#"region == "EU" ignoring case"#, r#"region != "eu""#], ""),
    (&[r#"region == "EU""#, r#"region != "eu" ignoring case"#], r#"`region == "eu"`"#),
    (&[r#"grade in ["A", "B"]"#], r#"`grade == "?"`"#),
    (&[r#"plan in ["free", "team plus"]"#], r#"`plan == "corporate"`"#),
    (&[r#"plan in ["Free", "team_plus"]"#, "plan is Plan::XL"], ""),
    (&["plan is Plan::Free", "plan is Plan::TeamPlus", "plan is Plan::XL"], ""),
    (&[r#"plan is "FREE" and trial"#, r#"plan is "free" and not trial"#, "plan is not Plan::Free"], ""),
    (&["plan is Plan::Usual"], "cannot prove"),
    (&[r#"risk <= "low""#, "risk >= Risk::Medium"], ""),
    (&[r#"risk < "medium""#, r#"risk > "medium""#], r#"`risk == "Medium"`"#),
    (&[r#"risk between "low" and "high""#], ""),
    (
        &[SPRING, SUMMER, r#"season in "september"..="november""#, r#"season >= "december" or season <= "february""#],
        "cannot prove",
    ),
    (&[r#"season in "january"..="february""#, SPRING, SUMMER, r#"season in "september"..="december""#], ""),
    (
        &[r#"season in "january"..="february""#, SPRING, SUMMER, r#"season in "october"..="december""#],
        r#"`season == "september"`"#,
    ),
    (&["method is Method::Cash", "method is Method::Card"], r#"`method == "Voucher"`"#),
    (&["since <= 2026-12-31", r#"since >= "2027-01-01""#], ""),
    (&["since < 2028-02-28", "since >= 2028-03-01", "since == 2028-02-28"], "`since == 2028-02-29`"),
    (&[r#"at in "22:00".."06:00""#, r#"at in "06:00".."22:00""#], ""),
    (&[r#"at between "00:00" and "23:59""#], r#"`at == "23:59:01"`"#),
    (
        &[r#"seen < "2027-01-01T01:00:00+01:00""#, r#"seen > "2027-01-01T00:00:00Z""#],
        r#"`seen == "2027-01-01T00:00:00Z"`"#,
    ),
    (&["wait in 0s..1d", "wait >= 24h"], ""),
    (&["lag in 0s..1d", "lag >= 24h"], "`lag == -1d`"),
    (&["wait <= 1d", "wait >= 2d"], "`wait == 25h`"),
    (&[r#"ip4 in "0.0.0.0/1""#, r#"ip4 in "128.0.0.0/1""#], ""),
    (&[r#"ip in "0.0.0.0/0""#], r#"`ip == "::"`"#),
    (
        &[r#"weekday(since) in ["saturday", "sunday"]"#, r#"weekday(since) < "friday""#],
        r#"`weekday(since) == "friday"`"#,
    ),
    (&["hour(at) in 0..12", "hour(at) in 12..24"], ""),
    (&["length(scores) == 0", "length(scores) > 1"], "no row holds for `length(scores) == 1`"),
    (&["age * 2 <= 10", "age * 2 >= 11"], ""),
    (&["age * 2 < 11", "age * 2 > 11"], "cannot prove that a row always holds: none would for `age * 2 == 11`"),
    (&["age > delta", "age <= delta"], "end with `otherwise"),
    (&[r#"region starts with "E""#, r#"region does not start with "E""#], ""),
    (&["age < {LIMIT}"], "none would for `not age < {LIMIT}`"),
    (&["any scores where (it > 5)"], "none would for `not (any scores where (it > 5))`"),
    (&[r#"region starts with "E" and age < 10"#, "age < 10", "age > 10"], "no row holds for `age == 10`"),
    (&["true"], ""),
    (&["false"], "no row holds for any input"),
];

const OVERLAPS: &[Case] = &[
    (&["age <= 10", "age >= 10"], "row 1 and row 2 both hold for `age == 10`"),
    (&["age < 11", "age > 10"], ""),
    (&["spend < 11", "spend > 10"], "`spend == 10.5`"),
    (&["age < 0", "age < 5"], ""),
    (&["age > 5", "trial"], "`age == 6 and trial == true`"),
    (&["ratio != 1 and not ratio > 1", "not ratio < 1"], "`ratio is NaN`"),
    (&["debt is null", "age > 5"], "`debt is null and age == 6`"),
    (&["age is null", "trial"], ""),
    (&["owner is null", "owner.age > 5"], ""),
    (&["owner.age is null", r#"owner.name == "Ann""#], ""),
    (&[r#"plan is "corporate""#, "plan is Plan::XL"], r#"`plan == "corporate"`"#),
    (&[r#"plan is not "free""#, r#"plan not in ["team plus", "corporate"]"#], ""),
    (&[r#"region == "EU""#, r#"region == "eu""#], ""),
    (&[r#"region == "EU""#, r#"region == "eu" ignoring case"#], r#"`region == "EU"`"#),
    (&[r#"ip in "10.0.0.0/8""#, r#"ip in ["10.1.0.0/16", "::1"]"#], r#"`ip == "10.1.0.0"`"#),
    (&["age(since) <= 18", "age(since) >= 18"], "`age(since) == 18`"),
    (&[r#"weekday(seen) == "monday""#, "hour(seen) > 20"], "`weekday(seen) == \"monday\" and hour(seen) == 21`"),
    (&["age * 2 <= 11", "age * 2 >= 11"], "would both hold for `age * 2 == 11`"),
    (&["age * 2 < 11", "age * 2 >= 11"], ""),
    (&["cached_age.value <= 5", "cached_age.value >= 5"], "`cached_age.value == 5`"),
    (&[r#"cached_plan.value is "free""#, r#"cached_plan.value is "corporate""#], ""),
    // Rows that test different values, of which one follows from the other, are left to evaluation.
    (&[r#"region == "EU""#, "length(region) > 2"], ""),
    (&["month(since) == 2", "day(since) == 30"], ""),
    (&["method.card.limit > 5", "method.voucher > 5"], ""),
    (&["method.card.limit > 5", r#"method is "cash""#], ""),
    (&["method.card.limit >= 5", "method.card.limit <= 5"], "`method.card.limit == 5`"),
    (&["is_new", "age > 5"], ""),
    (&["line1 < 5", "line_1 > 5"], ""),
];

const WHOLE: &[(&str, &str)] = &[
    ("decision!(<Account> -> Option<u8>, when trial then 1;)", ""),
    ("decision!(#[collect] <Account> -> Vec<u8>, when trial then 1;)", ""),
    ("decision!(#[unique] <Account> -> u8, when trial then 1; otherwise 2;)", ""),
    ("decision!(<Account> -> u8, cut := 18. when age < @cut then 1; when age > @cut then 2;)", "`age == 18`"),
    ("decision!(<Account> -> u8, years := age. when @years in 0..18 then 1; when age >= 18 then 2;)", ""),
    (
        "decision!(<Account> -> u8, old. An **Account** is old if age > 64. when $old then 1; when age < 64 then 2;)",
        "`age == 64`",
    ),
    (
        "decision!(<a: Account, b: Account> -> u8, when a.trial then 1; when not b.trial then 2;)",
        "`trial == false and b.trial == true`",
    ),
    ("decision!(#[ignore_case] <Account> -> u8, | region | -> | | EU | 1 | | not(eu) | 2 |)", ""),
    ("decision!(<Account> -> u8, | region | -> | | EU | 1 | | not(eu) | 2 |)", "`region == \"eu\"`"),
    ("decision!(#[unique] <Account> -> Option<u8>, | age | -> | | 7 | 1 | | 007 | 2 |)", "`age == 7`"),
    ("decision!(#[unique] <Account> -> Option<u8>, | region | -> | | 7 | 1 | | 007 | 2 |)", ""),
    ("decision!(#[unique] <Account> -> u8, | age | -> | | > 5 | 1 | | - | 2 |)", "both hold for `age == 6`"),
    ("decision!(<Account> -> u8, | age | -> | | 0, 1, 2 | 1 | | (it > 3) | 2 |)", "`age == 3`"),
    (
        r#"decision!(<Account> -> u8, "when age < 5 then 1;\nwhen age > 5 then 2;")"#,
        "between row 1 (line 1) and row 2 (line 2)",
    ),
    (
        "decision!(#[unique] <Account> -> u8, | age > 5 | age | -> | | true | - | 1 | | false | < 5 | 2 |)",
        "no row holds for `age == 5`",
    ),
    (
        "decision!(#[unique] <Account> -> u8, | weekday(since) | -> | | [\"monday\"..\"tuesday\"] | 1 | | [\"wednesday\"..\"thursday\"] | 2 | \
         | [\"friday\"..\"saturday\"] | 3 | | >= \"sunday\" | 4 |)",
        "",
    ),
    (
        "decision!(#[unique] <Account> -> Option<u8>, | since | age(since) | -> | | > 2000-01-01 | [1..5] | 1 | | - | [5..9] | 2 |)",
        "age(since) == 5`",
    ),
    (
        "decision!(#[unique] <Account> -> Option<u8>, | is_new | age | -> | | true | - | 1 | | - | > 5 | 2 |)",
        "would both hold",
    ),
    (
        "decision!(#[unique] <Account> -> Option<u8>, | age > delta | trial | -> | | true | - | 1 | | true | true | 2 |)",
        "would both hold",
    ),
    ("decision!(#[unique] <Account> -> Option<u8>, | age | -> | | (it > delta) | 1 | | (it < delta) | 2 |)", ""),
    (r#"decision!(<Account> -> u8, "| at | -> |\n| [00:00..12:00) | 1 |\n| [12:00..24:00) | 2 |")"#, ""),
    // One mistake is one error.
    ("decision!(<Account> -> u8, | plan | -> | | fre | 1 |)", "did you mean"),
    // Of `Self`, `cargo check` finds what holds for every type. The rest waits for the build.
    ("{ impl Owner { fn a() { decision!(<Self> -> u8, when age <= 9 then 1; when age >= 10 then 2;); } } }", ""),
    (
        "{ impl Owner { fn b() { decision!(<Self> -> u8, when age < 200 then 1; when age > 200 then 2;); } } }",
        "`age == 200`",
    ),
    (r#"{ impl Account { fn c() { decision!(<Self> -> u8, when risk in ["low", "medium", "high"] then 1;); } } }"#, ""),
];

const AMBIGUOUS: &[(&str, &str)] = &[
    ("spend * 15% - age > 1", "`15 percent - …`"),
    ("spend*15%-age > 1", "`15 percent - …`"),
    ("spend * 15 % (-age) > 1 or 7 % -2 == age or age % -2 == 1 or 7 modulo - 2 == age", ""),
    ("min(spend, 10,000) > 1", "`10000`, and for several `10, 0`"),
    ("max(spend, 1,250,500) > 1", "`1250500`"),
    ("spend in [1,000, 2,500]", "`1000`"),
    ("min(spend,10,100) > max(1,500) or age in [10,100,200] or clamp(spend, 1,100) > 2 or age in [1, 007]", ""),
    ("scores[-1] > 1", "`last(scores)`"),
    ("scores[-2] > 1", "`scores[length(scores) - 2]`"),
    ("floors[-1] > 1", ""),
    (r#"substr(region, -4) == "x""#, "`right(region, 4)`"),
    (r#"substr(region, 0, -1) == "x""#, "`length(region) - 1`"),
    ("seen is within 15m", "`15min`, and for months `15 months`"),
    ("seen is older than 1h30m", "`1h30min`"),
    ("seen > now() - 15m", "`15min`"),
    ("since is within 3m and seen is within 1y6m and seen > now() - 3 months and since + 1m > today()", ""),
    (r#"[">", ["+", "$seen", "15m"], "$seen"]"#, ""),
    ("#[allow(ambiguous)] <Account> scores[-1] > 1 and spend * 15% - age > 1", ""),
    ("lag > --5d", "write `-5d` or `5d`"),
    ("delta > --5", "write `-5` or `5`"),
    (r#"lag > "--5d""#, "--5d"),
    ("delta --1 > - -5", ""),
    ("seen > now() --5d", "write `- 5d`, and to go forward `+ 5d`"),
    ("since --2 weeks > today()", "write `- 2 weeks`"),
    ("seen > now() - -5d", ""),
    ("since < 2026 - 10 - 31", r#"`date("2026-10-31")`"#),
    ("delta < 2026 - 13 - 31 or delta > 2026 - (10 + 31)", ""),
    (r##"r#"region matches "\bEU\b""#"##, r#"write `"\\bEU\\b"`"#),
    (r#"region matches r"\bEU\b" or region matches ".""#, ""),
    (r#"split(region, ".")[0] == "a""#, r#"write `r"\."`"#),
    (r#"replace(region, "$", "") == "1""#, r#"write `r"\$"`"#),
    (r#"replaceAll(region, "(a)b", "$1") == "a""#, "does not bring in a group"),
    (r#"replaceAll(region, r"(?:a)\(", "$1") == "$1" or replace(region, "(a)", "US$") == "a""#, ""),
];

#[test]
fn a_gap_an_overlap_or_an_ambiguity_is_one_error() {
    let decision = |header: &str, (conditions, said): &Case| {
        let rows: String = conditions.iter().map(|condition| format!("when {condition} then 1; ")).collect();
        (format!("decision!({header}, {rows})"), *said)
    };
    let cases = (GAPS.iter().map(|case| decision("<Account> -> u8", case)))
        .chain(OVERLAPS.iter().map(|case| decision("#[unique] <Account> -> Option<u8>", case)))
        .chain(WHOLE.iter().map(|(code, said)| (code.to_string(), *said)))
        .chain(AMBIGUOUS.iter().map(|(rule, said)| (rule_over_account(rule), *said)));
    assert_said("proved-errors", true, &Vec::from_iter(cases));
}
