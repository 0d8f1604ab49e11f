//! The conditions that generated rules are made of, each with its hand-written twin.

use fastrand::Rng;

/// Every type that a generated rule reads. Programs put their own attributes before each.
pub const TYPES: [&str; 5] = [
    "pub struct Order {
        subtotal: i64, tax: Option<i64>, shipping: i64, quantity: u32, age: u8, score: u16, weight: f64,
        country: String, plan: String, email: String, coupon: Option<String>, express: bool, status: Status,
        placed: NaiveDate, address: Address, class: Class, lines: Vec<Line>, tags: Vec<String>,
    }",
    "pub struct Address { region: String }",
    "pub struct Class { code: String }",
    "pub struct Line { quantity: u32, price: i64 }",
    "pub enum Status { Open, Paid, Held }",
];

pub struct Clause {
    pub rule: String,
    pub by_hand: String,
}

/// Makes a condition. Its shape and literals vary with the number, so that the compiler cannot merge two.
pub type Conditions = fn(usize) -> Clause;

/// Four clauses of arithmetic, comparison and text.
pub fn simple(index: usize) -> Clause {
    all_of(&simple_clauses(index))
}

/// Four clauses, drawn from those of [`simple`] and twelve other shapes.
pub fn varied(index: usize) -> Clause {
    let mut clauses = Vec::from_iter(simple_clauses(index).into_iter().chain(other_clauses(index)));
    Rng::with_seed(index as u64).shuffle(&mut clauses);
    all_of(&clauses[..4])
}

/// One clause.
pub fn single(index: usize) -> Clause {
    match index % 3 {
        0 => arithmetic(index),
        1 => clause(format!("quantity == {index}"), format!("order.quantity == {index}")),
        _ => clause(format!(r#"plan == "plan-{index}""#), format!(r#"order.plan == "plan-{index}""#)),
    }
}

fn clause(rule: String, by_hand: String) -> Clause {
    Clause { rule, by_hand }
}

fn all_of(clauses: &[Clause]) -> Clause {
    let (rules, by_hand): (Vec<_>, Vec<_>) = clauses.iter().map(|own| (&*own.rule, &*own.by_hand)).unzip();
    clause(rules.join(" and "), by_hand.join(" && "))
}

fn simple_clauses(index: usize) -> [Clause; 4] {
    [arithmetic(index), comparison(index), text(index), flag_or_path(index)]
}

fn other_clauses(n: usize) -> [Clause; 12] {
    let (status, year, day) = (["Open", "Paid", "Held"][n % 3], 2000 + n % 30, 1 + n % 28);
    [
        clause(format!("score between 18 and {}", 40 + n), format!("(18..={}).contains(&order.score)", 40 + n)),
        clause(format!(r#"email ends with "@{n}.com""#), format!(r#"order.email.ends_with("@{n}.com")"#)),
        clause(format!(r#"tags contains "t{n}""#), format!(r#"order.tags.iter().any(|tag| tag == "t{n}")"#)),
        clause(format!("status is Status::{status}"), format!("matches!(order.status, Status::{status})")),
        clause(
            format!(r#"placed >= "{year}-01-{day:02}""#),
            format!("order.placed >= const {{ NaiveDate::from_ymd_opt({year}, 1, {day}).unwrap() }}"),
        ),
        clause(
            format!("any line in lines where (line.quantity > {n})"),
            format!("order.lines.iter().any(|line| line.quantity > {n})"),
        ),
        clause(
            format!("sum(lines.price) > {n}"),
            format!("order.lines.iter().map(|line| i128::from(line.price)).sum::<i128>() > {n}"),
        ),
        clause(format!("weight * 1.5 < {n}.5"), format!("order.weight * 1.5 < {n}.5")),
        clause("coupon is null".into(), "order.coupon.is_none()".into()),
        clause(format!("(tax ?? 0) <= {n}"), format!("order.tax.unwrap_or(0) <= {n}")),
        clause(format!("length(class.code) > {}", n % 9), format!("order.class.code.chars().count() > {}", n % 9)),
        clause(
            format!("shipping / quantity > {n}"),
            format!("order.quantity != 0 && i128::from(order.shipping) > {n} * i128::from(order.quantity)"),
        ),
    ]
}

fn arithmetic(index: usize) -> Clause {
    let (factor, limit) = (2 + index % 7, 1000 + index);
    if index.is_multiple_of(2) {
        Clause {
            rule: format!("subtotal + tax * {factor} > {limit}"),
            by_hand: format!(
                "order.tax.is_some_and(|tax| i128::from(order.subtotal) + i128::from(tax) * {factor} > {limit})"
            ),
        }
    } else {
        Clause {
            rule: format!("subtotal - shipping <= {limit}"),
            by_hand: format!("i128::from(order.subtotal) - i128::from(order.shipping) <= {limit}"),
        }
    }
}

fn comparison(index: usize) -> Clause {
    let rule = match index % 3 {
        0 => format!("quantity < {}", 5 + index),
        _ => format!("age >= {}", 16 + index % 50),
    };
    Clause { by_hand: format!("order.{rule}"), rule }
}

fn text(index: usize) -> Clause {
    if index % 4 < 2 {
        let rule = format!(r#"plan == "plan-{index}""#);
        Clause { by_hand: format!("order.{rule}"), rule }
    } else {
        Clause {
            rule: format!(r#"country in ["US", "CA", "C{index}"]"#),
            by_hand: format!(r#"matches!(order.country.as_str(), "US" | "CA" | "C{index}")"#),
        }
    }
}

fn flag_or_path(index: usize) -> Clause {
    if index % 5 < 2 {
        Clause { rule: "not express".into(), by_hand: "!order.express".into() }
    } else {
        let rule = format!(r#"address.region != "R{index}""#);
        Clause { by_hand: format!("order.{rule}"), rule }
    }
}
