//! The conditions that generated rules are made of, each with its hand-written twin.

/// Every field that a generated rule reads. Programs put their own attributes before each struct.
pub const STRUCTS: [&str; 3] = [
    "pub struct Order {
        subtotal: i64, tax: Option<i64>, shipping: i64, quantity: u32, age: u8,
        country: String, plan: String, express: bool, address: Address, class: Class,
    }",
    "pub struct Address { region: String }",
    "pub struct Class { code: String }",
];

pub struct Clause {
    pub rule: String,
    pub by_hand: String,
    /// Its operators, fields and literals.
    pub nodes: usize,
}

/// Four clauses under `and`. Kinds and literals vary with `index`, so that the compiler cannot merge
/// one rule with another.
pub fn four_clauses(index: usize) -> Clause {
    let clauses = [arithmetic(index), comparison(index), text(index), flag_or_path(index)];
    Clause {
        rule: clauses.each_ref().map(|clause| clause.rule.as_str()).join(" and "),
        by_hand: clauses.each_ref().map(|clause| clause.by_hand.as_str()).join(" && "),
        nodes: 1 + clauses.iter().map(|clause| clause.nodes).sum::<usize>(),
    }
}

fn arithmetic(index: usize) -> Clause {
    let (factor, limit) = (2 + index % 7, 1000 + index);
    if index.is_multiple_of(2) {
        Clause {
            rule: format!("subtotal + tax * {factor} > {limit}"),
            by_hand: format!(
                "order.tax.is_some_and(|tax| i128::from(order.subtotal) + i128::from(tax) * {factor} > {limit})"
            ),
            nodes: 7,
        }
    } else {
        Clause {
            rule: format!("subtotal - shipping <= {limit}"),
            by_hand: format!("i128::from(order.subtotal) - i128::from(order.shipping) <= {limit}"),
            nodes: 5,
        }
    }
}

fn comparison(index: usize) -> Clause {
    let rule = match index % 3 {
        0 => format!("quantity < {}", 5 + index),
        _ => format!("age >= {}", 16 + index % 50),
    };
    Clause { by_hand: format!("order.{rule}"), rule, nodes: 3 }
}

fn text(index: usize) -> Clause {
    if index % 4 < 2 {
        let rule = format!(r#"plan == "plan-{index}""#);
        Clause { by_hand: format!("order.{rule}"), rule, nodes: 3 }
    } else {
        Clause {
            rule: format!(r#"country in ["US", "CA", "C{index}"]"#),
            by_hand: format!(r#"matches!(order.country.as_str(), "US" | "CA" | "C{index}")"#),
            nodes: 5,
        }
    }
}

fn flag_or_path(index: usize) -> Clause {
    if index % 5 < 2 {
        Clause { rule: "not express".into(), by_hand: "!order.express".into(), nodes: 2 }
    } else {
        let rule = format!(r#"address.region != "R{index}""#);
        Clause { by_hand: format!("order.{rule}"), rule, nodes: 3 }
    }
}
