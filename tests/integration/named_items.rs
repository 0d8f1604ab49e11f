//! Named items, `for`, and whole lists as operands.

use std::collections::{BTreeSet, HashMap};

use rule_runtime::{ErrorKind, Facts, rule};
use rust_decimal::Decimal;

use crate::support::{NONE, Unknown, assert_mentions, assert_omits, decimal, item_names};

#[derive(Facts)]
struct Tag {
    limit: u32,
}

#[derive(Facts)]
struct Line {
    qty: u32,
    price: Decimal,
    rebate: Option<u32>,
    taxable: bool,
    tags: Vec<Tag>,
    #[rule(redact)]
    cost: u32,
}

#[derive(Facts)]
struct Cart {
    lines: Vec<Line>,
    line: u32,
    qty: u32,
    extra: Option<Vec<u32>>,
    codes: Vec<&'static str>,
    sizes: BTreeSet<u32>,
    stock: HashMap<&'static str, u32>,
    code: &'static str,
}

fn cart() -> Cart {
    let line = |qty, price, rebate, limits: &[u32]| {
        let tags = limits.iter().map(|limit| Tag { limit: *limit }).collect();
        Line { qty, price: decimal(price), rebate, taxable: qty > 1, tags, cost: 777 }
    };
    Cart {
        lines: vec![line(2, "3.10", Some(1), &[1, 5]), line(1, "0.50", None, &[])],
        line: 9,
        qty: 1,
        extra: None,
        codes: vec!["a", "B"],
        sizes: [2, 1].into(),
        stock: [("b", 2), ("a", 1), ("c", 3)].into(),
        code: "né-1234",
    }
}

#[test]
fn a_named_item_leaves_other_names_as_they_are_outside() {
    answers! { [<Cart>] on (&cart()):
        (any line in lines where (any tag in line.tags where (tag.limit < line.qty))) => true,
        (all line in lines where (line.qty <= qty)) => false,
        (all line in lines where (line.qty < Cart.line)) => true,
        (any line in lines where (any line.tags where (limit == line.qty + 3))) => true,
        (any lines where (any tag in tags where (tag.limit == qty + 3 and it.taxable))) => true,
        (any line in lines where (any line in line.tags where (line.limit == 5))) => true,
        (none day in sizes where (day > 1) where (day < 2)) => true,
        (all line in (lines where (qty > 1)) where (line.qty > qty)) => true,
        (all line in lines where (line.rebate > 0)) => Unknown,
        (any a in sizes where (any b in sizes where (a + b == 4 and a in sizes))) => true,
        (all line in lines where (all tag in line.tags where (sum(line.tags.limit) == 3 * line.qty))) => true,
        (any a in sizes where (all b in sizes where (count(sizes where (it < a)) == 1))) => true,
        ("any line in lines where (the __qty__ of the **line** is 2)") => true,
    }
}

#[test]
fn for_makes_a_list() {
    values! { [<Cart>] on (&cart()):
        (Decimal, sum(line.qty * line.price for line in lines)) => decimal("6.70"),
        (Decimal, sum(line.qty * line.price for line in lines where (line.taxable))) => decimal("6.20"),
        (u32, sum(sum(tag.limit * line.qty for tag in line.tags) for line in lines)) => 12,
        (u32, the maximum of (size * qty for size in sizes)) => 2,
        (u32, count(line.rebate + 1 for line in lines) + 10 * length(line.rebate for line in lines)) => 21,
        (u32, [count * 2 for count in stock][1]) => 4,
        (u32, sum([line for line in lines].qty)) => 3,
        (u32, sum(if line.taxable then 10 else line.qty for line in lines)) => 11,
        (Option<u32>, sum(n for n in extra)) => NONE,
        (Decimal, sum(1 / (line.qty - 1) for line in lines)) => ErrorKind::DivisionByZero,
    }
    answers! { [<Cart>] on (&cart()):
        (4 in [line.qty * 2 for line in lines] and any [upper(code) for code in codes] where (it == "A")) => true,
        (nets := [line.qty * line.price for line in lines]. max(@nets) > 6 and min(@nets) < 1) => true,
    }
}

#[test]
fn they_print_back_and_list_their_fields() {
    displays! { [<Cart>]:
        (any line in lines where (line.qty > qty + Cart.line)) => "any line in lines where (line.qty > qty + Cart.line)",
        (all x in (lines where (qty > 1)) where (x.taxable)) => "all x in (lines where (qty > 1)) where (x.taxable)",
        (sum((l.qty for l in lines where (l.taxable))) > 1) => "sum(l.qty for l in lines where (l.taxable)) > 1",
        ((n + 1 for n in sizes) == [2, 3]) => "[n + 1 for n in sizes] == [2, 3]",
    }
    let rule = rule!(<Cart> sum(line.qty * qty for line in lines) > last(lines).price);
    assert_eq!(rule.fields(), ["Cart.lines", "Cart.lines.qty", "Cart.qty", "Cart.lines.price"]);
}

#[test]
fn they_are_traced() {
    let nested = rule!(<Cart> any line in lines where (any size in sizes where (any tag in line.tags where (tag.limit == size))));
    assert_eq!(item_names(&nested.explain(&cart())), ["lines[0]", "sizes[0]", "lines[0].tags[0]"]);
    assert_mentions(rule!(<Cart> [line.qty * 2 for line in lines] == [4, 3]).explain(&cart()), &["[4, 2] == [4, 3]"]);
    assert_eq!(rule!(<Cart> all l in lines where (l.rebate > 0)).explain(&cart()).missing(), ["Cart.lines.rebate"]);
    let secret =
        rule!(<Cart> sum(l.cost for l in lines) > 1 and [l.cost + 0 for l in lines] != [1] and last(lines.cost) > 1);
    assert_omits(secret.explain(&cart()), &["777", "1554"]);
}

#[test]
fn first_and_last_take_an_item_and_left_and_right_characters() {
    answers! { [<Cart>] on (&cart()):
        (first(lines).qty == 2 and last(lines).qty == 1 and last(lines.rebate) is null) => true,
        (first(extra) is null and last(lines[1].tags) is null and last(lines where (taxable)).qty == 2) => true,
        (first(stock) == 1 and last(stock) == 3 and last(sizes) == 2 and first(lines.taxable)) => true,
        (left(code, 2) == "né" and right(code, 6) == "é-1234" and right(code, 99) == code) => true,
        (left(code, -1) == "" and right(code, 0) == "" and right(code, -1) == "") => true,
    }
}

#[test]
fn a_list_that_is_written_out_can_stand_in_for_another() {
    answers! { [<Cart>] on (&cart()):
        ((extra ?? []) is empty and sum(extra ?? [1, 2]) == 3 and (codes ?? ["z"]) contains "a") => true,
        (all (extra ?? []) where (it > 5)) => true,
        (sum(extra ?? [n * 2 for n in sizes] ?? []) == 6) => true,
        (2 in (if qty > 0 then sizes else []) and length(if qty > 5 then [1] else [1, 2]) == 2) => true,
        (length(if qty > 0 then [] else codes) == 0) => true,
    }
}

#[test]
fn lists_are_equal_item_by_item() {
    answers! { [<Cart>] on (&cart()):
        (sizes == [1, 2] and sizes != [2, 1] and sizes != [1] and sizes != [1, 2, 3] and [1.0, 2] == sizes) => true,
        (lines.qty == [2, 1] and lines.qty != sizes and (lines where (qty > 1)).qty == [2]) => true,
        (lines.qty != [2] and lines.qty != [2, 1, 0] and lines.qty == lines.qty) => true,
        (codes == ["A", "b"] ignoring case and codes != ["A", "b"] and codes != [] and (extra ?? []) == []) => true,
        (extra == []) => Unknown,
        (lines.rebate == [1, 1]) => Unknown,
        (lines.rebate == [2, 1]) => false,
    }
}

#[test]
fn an_item_may_be_named_as_another_language_names_a_keyword() {
    #[derive(Facts)]
    struct Audit {
        checks: Vec<u8>,
    }
    answers! { [<Audit>] on (&Audit { checks: vec![1, 2] }):
        (sum(check for check in checks) == 3) => true,
    }
}
