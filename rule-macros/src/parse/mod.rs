//! From tokens to the syntax tree.
//!
//! After a mistake the parser reports it, leaves a [`Node::Invalid`](crate::ast::Node::Invalid) and
//! goes on at the next `and`, `or` or comma, so that one call shows all its independent mistakes.

mod arithmetic;
mod array;
mod array_path;
mod call;
mod cursor;
mod edits;
mod habits;
mod heads;
mod hints;
mod items;
mod literal;
mod logic;
mod operand;
mod path;
mod policy;
mod reference;
mod scan;
mod sentences;
mod test;

use cursor::Parser;

use crate::ast::{Program, too_deep};
use crate::diagnostic::Report;
use crate::source::Input;

/// `None` if the input is past understanding.
pub fn parse(input: Input, report: &mut Report) -> Option<Program> {
    let Input { mut header, tokens, place, is_json, .. } = input;
    let functions = std::mem::take(&mut header.functions);
    let mut parser = Parser::new(&tokens, &functions, place, report);
    // A printed rule starts with the options that it needs.
    while let [hash, open, name, close, ..] = parser.rest()
        && (hash.is("#") && open.is("[") && close.is("]"))
    {
        header.options.set(&name.text).unwrap_or_else(|message| parser.report.error(name.place, message));
        parser.skip(4);
    }
    if parser.at("# [ functions") {
        let place = parser.ahead(3);
        return report
            .fatal(place, "`#[functions(...)]` names Rust code, so it goes in the macro call, before the subject");
    }
    let (definitions, body) = if parser.rest().is_empty() {
        let example = match header.output {
            Some(_) => "something to compute, as in `formula!(<Order> -> i64, subtotal + tax)`",
            None => "a condition, as in `rule!(<Order> subtotal > 100)`",
        };
        let message = match parser.report.file() {
            Some(file) => format!("`{file}` holds no rule; write a condition in it, such as `subtotal > 100`"),
            None => format!("expected {example}"),
        };
        (Vec::new(), Some(parser.invalid(place, message, Vec::new())))
    } else if parser.at_array_rule() {
        (Vec::new(), Some(parser.array()))
    } else if is_json {
        let place = parser.here();
        return report.fatal(place, r#"a `.json` file holds one array rule, such as `[">", "$subtotal", 100]`"#);
    } else {
        parser.policy()
    };
    match parser.too_deep {
        Some(place) => report.refuse(place, too_deep()),
        None => Some(Program { header, definitions, body, place }),
    }
}
