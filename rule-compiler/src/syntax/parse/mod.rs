//! From tokens to the syntax tree.
//!
//! After a mistake the parser reports it, leaves a [`Node::Invalid`](crate::syntax::tree::Node::Invalid) and
//! goes on at the next `and`, `or` or comma, so that one call shows all its independent mistakes.

mod alias;
mod ambiguities;
mod arithmetic;
mod array;
mod array_path;
mod braces;
mod call;
mod checks;
mod cursor;
mod edits;
mod english_path;
mod entries;
mod foreign;
mod heads;
mod hints;
mod items;
mod labels;
mod literal;
mod logic;
mod operand;
mod path;
mod policy;
mod reference;
mod rows;
mod scan;
mod sentences;
mod shorthand;
mod table;
mod test;

use cursor::Parser;
use scan::tree_length;

use crate::diagnostic::{Place, Report};
use crate::input::{Header, Hits, Input, Macro, Options, Token, output_type, too_deep};
use crate::syntax::tree::{Form, Program};

/// `None` after an error that leaves nothing to check.
pub fn parse(input: Input, report: &mut Report) -> Option<Program> {
    let Input { host, called, mut header, tokens, sheet, place, is_json, .. } = input;
    let functions = std::mem::take(&mut header.functions);
    let mut parser = Parser::new(&tokens, &functions, place, report);
    read_options(&mut parser, &mut header.options);
    parser.is_two_valued = !header.options.unknown_if_missing;
    if parser.at("# [ functions") {
        let message = "`#[functions(...)]` names Rust code, so it goes in the macro call, before the subject";
        return parser.report.fatal(parser.ahead(3), message);
    }
    let (definitions, form) = if called == Macro::Checks {
        let (definitions, checks) = parser.checks()?;
        (definitions, Form::Checks(checks))
    } else if called == Macro::Decision {
        check_output(&header, place, parser.report)?;
        let (definitions, decision) = match sheet {
            Some(sheet) => table::parse(host, &sheet, &header, &mut parser)?,
            None if header.options.empty_is_above.is_some() => {
                let message = "`#[empty = ...]` is about the cells of a table, and this is a list; remove it";
                return report.fatal(place, message);
            }
            None => parser.rows()?,
        };
        (definitions, Form::Decision(decision))
    } else if parser.at("|") && parser.rest().last().is_some_and(|last| last.is("|")) && parser.rest().len() > 4 {
        return report.fatal(place, "a table goes in `decision!(<Subject> -> Type, ...)`");
    } else if parser.rest().is_empty() {
        let example = match header.output {
            Some(_) => "something to compute, as in `formula!(<Order> -> i64, subtotal + tax)`",
            None => "a condition, as in `rule!(<Order> subtotal > 100)`",
        };
        let message = match parser.report.file() {
            Some(file) => format!("`{file}` holds no rule; write a condition in it, such as `subtotal > 100`"),
            None => format!("expected {example}"),
        };
        (Vec::new(), Form::Single(Some(parser.invalid(place, message))))
    } else if parser.at_array_rule() {
        (Vec::new(), Form::Single(Some(parser.array())))
    } else if is_json {
        let message = r#"a `.json` file holds one array rule, such as `[">", "$subtotal", 100]`"#;
        return parser.report.fatal(parser.here(), message);
    } else {
        let (definitions, body) = parser.policy();
        (definitions, Form::Single(body))
    };
    match parser.too_deep {
        Some(place) => report.abort(place, too_deep()),
        None => Some(Program { header, definitions, form, place }),
    }
}

/// A text or file may start with options, as a printed rule does.
fn read_options(parser: &mut Parser<'_>, options: &mut Options) {
    while parser.at("# [") {
        let length = 1 + tree_length(&parser.rest()[1..]);
        let (name, read) = match &parser.rest()[2..length] {
            [name, close] if close.is("]") => (name, options.set(&name.text)),
            [name, equals, meaning, close] if name.is("empty") && equals.is("=") && close.is("]") => {
                (name, options.set_empty(&meaning.text))
            }
            [name, open, names @ .., _, close] if name.is("allow") && open.is("(") && close.is("]") => {
                (name, options.allowed.add(&Vec::from_iter(names.iter().map(Token::to_string))))
            }
            _ => return,
        };
        read.unwrap_or_else(|message| parser.report.error(name.place, message));
        parser.skip(length);
    }
}

/// Checks that a decision's type is a `Vec` if and only if it has `#[collect]`.
fn check_output(header: &Header, place: Place, report: &mut Report) -> Option<()> {
    let ty = header.output.as_ref()?;
    let place = ty.clone().into_iter().map(|tree| Place::of(tree.span())).reduce(Place::to).unwrap_or(place);
    let message = match (header.options.hits == Some(Hits::Collect), output_type::inside("Vec", ty).is_some()) {
        (true, false) => "`#[collect]` gives the value of every row that holds; write the type as `Vec<...>`",
        (false, true) => "a `Vec` holds the value of every row that holds; put `#[collect]` before the subject",
        _ => return Some(()),
    };
    report.fatal(place, message)
}
