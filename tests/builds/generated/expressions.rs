//! Well-typed rules in a mix of infix and English, grown from templates.

use super::{random::Random, record::WORDS};

/// In a template, `<c>` is a condition, `<n>` a number, `<t>` text, `<d>` a date and `<p>` a
/// duration. `<w>` is a quoted word and `<o>` an operator of order.
struct Kind {
    hole: &'static str,
    leaves: &'static [&'static str],
    branches: &'static [&'static str],
}

#[rustfmt::skip]
const KINDS: [Kind; 7] = [
    Kind {
        hole: "<c>",
        leaves: &[
            "flag", "true", "(small <o> 2)", "(stage is \"in review\")", "(stage != Stage::Live)",
            "(main_item exists)", "(items is not empty)", "(items.weight has null)", "(code == <w>)",
            "(any items where (qty <o> Record.small))", "(all items where (its __weight__ <o> 1))",
            "(none items.qty where (it == 7))", "(extra[\"text\"] is <w>)",
        ],
        branches: &[
            "<c> and <c>", "<c> or <c>", "<c> && <c> || <c>", "<c> xor <c> and <c>", "not <c>", "!<c> OR <c>",
            "not <n> <o> <n>", "if <c> then <c> else <c>", "<c> == <c>", "<c> ?? <c>", "<c> is null",
            "<n> <o> <n>", "<n> + <n> <o> <n> * <n>", "<n> is equal to <n>", "<n> does not equal <n>",
            "<n> is between <n> and <n>", "<n> in [1, 2.5, <n>, null]", "<n> is not in -1..=<n>", "<n> in 1..<n>",
            "<n> is not null", "<n> is integer", "<n> in items.qty", "items.qty overlaps [<n>, 2]",
            "items.qty does not contain all of [1, <n>]", "<t> == <t>", "<t> is exactly <t>",
            "<t> != <t> ignoring case", "<t> contains <t>", "<t> does not start with <t> ignoring case",
            "<t> ends with <t>", "<t> not in [<w>, <w>, <t>]", "<t> is empty", "<d> <o> <d>", "<d> is after <d>",
            "<d> is within <p>", "<d> is older than <p> of <d>", "<d> is younger than <p>", "<d> is in the future",
            "<d> - <d> <o> 1w",
        ],
    },
    Kind {
        hole: "<n>",
        leaves: &[
            "small", "signed", "price", "ratio", "1", "7", "0.50", "(-2)", "@{Record.mainItem.qty}",
            "$.Record.items[1].weight", "the __qty__ of the __main item__ of the **Record**",
            "@{signed, defaultValue: 3}", "sum(items.qty)", "(the average of items.weight)",
            "count(items where (qty > 1))", "toDecimal(extra[\"number\"])",
        ],
        branches: &[
            "<n> + <n>", "<n> - <n> - <n>", "<n> minus <n> times <n>", "<n> * <n>", "-<n>", "<n> ^ 2", "-<n> ^ 2",
            "<n> / divisor", "<n> divided by (small + <n>)", "<n> modulo divisor", "signed ?? <n>",
            "if <c> then <n> else <n>", "abs(<n>)", "round(<n>, 1)", "floor(<n>)", "max(<n>, <n>)",
            "clamp(<n>, 1, 5)", "length(<t>)",
        ],
    },
    Kind {
        hole: "<t>",
        leaves: &["code", "region", "__code__ of **Record**", "<w>"],
        branches: &[
            "<t> + <t>", "<t> + <n> + <n>", "<n> + <n> + <t>", "region ?? <t>", "lower(<t>)", "upper(<t>)",
            "substr(<t>, 1, divisor)", "toString(<n>)", "if <c> then <t> else <t>",
        ],
    },
    Kind {
        hole: "<d>",
        leaves: &["startDay", "2028-01-31", "date(\"2028-02-29\")", "today()"],
        branches: &["<d> + <p>", "<d> - <p> + <p>", "start_day ?? <d>", "min(<d>, <d>)"],
    },
    Kind {
        hole: "<p>",
        leaves: &["5d", "1m", "2 weeks", "divisor days"],
        branches: &["<p> + <p>", "<p> * divisor", "-<p>", "(divisor + 1) months"],
    },
    Kind { hole: "<o>", leaves: &["<", ">=", "is more than", "is at most", "is less than or equal to"], branches: &[] },
    Kind { hole: "<w>", leaves: &[], branches: &[] },
];

const POLICY: &str = "A **Record** is kept if $first fails or <c> and the **Record** is large. \
    first. A **Record** is early if <c>. A **Record** is large if @size <o> <n> xor $first. size := <n>.";

pub fn condition(random: &Random) -> String {
    fill(random, random.pick(KINDS[0].branches), 2)
}

pub fn policy(random: &Random) -> String {
    fill(random, POLICY, 1)
}

fn fill(random: &Random, template: &str, depth: usize) -> String {
    let hole = KINDS.iter().filter_map(|kind| Some((template.find(kind.hole)?, kind))).min_by_key(|(at, _)| *at);
    let Some((at, kind)) = hole else { return template.into() };
    let part = if kind.leaves.is_empty() {
        format!("{:?}", random.pick(&WORDS))
    } else if depth == 0 || kind.branches.is_empty() || random.below(3) == 0 {
        fill(random, random.pick(kind.leaves), 0)
    } else {
        // Always grouped, which leaves it to `Display` to find the parentheses that matter.
        format!("({})", fill(random, random.pick(kind.branches), depth - 1))
    };
    format!("{}{part}{}", &template[..at], fill(random, &template[at + kind.hole.len()..], depth))
}
