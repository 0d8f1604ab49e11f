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
mod clauses;
mod constructor;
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

use std::ops::Range;

use cursor::Parser;
use scan::{spells, tree_length};
#[cfg(feature = "review")]
pub use table::needs_no_quotes;

use crate::diagnostic::{Place, Report};
use crate::input::{Header, Hits, Input, Macro, Options, Token, output_type, too_deep};
use crate::syntax::tree::{Decision, Form, Node, Outcome, Program};

/// `None` after an error that leaves nothing to check.
pub fn parse(input: Input, report: &mut Report) -> Option<Program> {
    let Input { host, called, mut header, covers, definitions, mut tokens, sheet, place, is_json, .. } = input;
    // The options of the macro call go before those of its text, and its definitions after them.
    let options = options_length(&tokens);
    tokens.splice(options..options, definitions);
    tokens.splice(..0, covers);
    let result_names = header.output.as_ref().map(output_type::names);
    let functions = std::mem::take(&mut header.functions);
    let mut parser = Parser::new(&tokens, &functions, place, report);
    parser.result_names = result_names.as_deref();
    let covers = read_options(&mut parser, &mut header.options);
    parser.is_two_valued = !header.options.unknown_if_missing;
    if parser.at("# [ functions") {
        let message = "`#[functions(...)]` names Rust code, so it goes in the macro call, before the subject";
        return parser.report.fatal(parser.ahead(3), message);
    }
    let (definitions, form) = if called == Macro::Checks {
        let (definitions, checks) = parser.checks()?;
        (definitions, Form::Checks(checks))
    } else if called == Macro::Decision {
        check_output(&header, None, place, parser.report)?;
        let (definitions, mut decision) = match sheet {
            Some(sheet) => table::parse(host, &sheet, &header, &mut parser)?,
            None if header.options.empty_is_above.is_some() => {
                let message = "`#[empty = ...]` is about the cells of a table, and this is a list; remove it";
                return report.fatal(place, message);
            }
            None => parser.rows()?,
        };
        check_output(&header, Some(&decision), place, parser.report)?;
        decision.covers = covers.map(|condition| parser.read(condition));
        (definitions, Form::Decision(Box::new(decision)))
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
    } else if parser.at_array_rule() && header.output.as_ref().and_then(output_type::listed).is_none() {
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

/// The number of tokens in the options that `tokens` starts with.
fn options_length(tokens: &[Token]) -> usize {
    let mut length = 0;
    while spells(&tokens[length..], "# [").is_some() {
        length += 1 + tree_length(&tokens[length + 1..]);
    }
    length
}

/// A text or file may start with options, as a printed rule does. Gives the tokens of what `#[covers(...)]` holds.
fn read_options(parser: &mut Parser<'_>, options: &mut Options) -> Option<Range<usize>> {
    let mut covers = None;
    while parser.at("# [") {
        let length = 1 + tree_length(&parser.rest()[1..]);
        let (name, read) = match &parser.rest()[2..length] {
            [name, rest @ ..] if name.is("covers") => {
                let condition = parser.position() + 4..parser.position() + length - 2;
                let is_bracket = rest.len() > 3 && rest[0].is("(") && tree_length(rest) == rest.len() - 1;
                let read = match (options.hits, is_bracket) {
                    (None, _) => Err(
                        "`#[covers(...)]` says which inputs must have a row, so only `decision!` takes it; remove it",
                    ),
                    (_, false) => Err("write the inputs that must have a row as a condition: `#[covers(age >= 18)]`"),
                    _ => covers.replace(condition).map_or(Ok(()), |_| {
                        Err("a decision has one `#[covers(...)]`; join the conditions with `and` or `or`")
                    }),
                };
                (name, read.map_err(str::to_owned))
            }
            [name, close] if close.is("]") => (name, options.set(&name.text)),
            [name, equals, meaning, close] if name.is("empty") && equals.is("=") && close.is("]") => {
                (name, options.set_empty(&meaning.text))
            }
            [name, open, names @ .., _, close] if name.is("allow") && open.is("(") && close.is("]") => {
                (name, options.allowed.add(&Vec::from_iter(names.iter().map(Token::to_string))))
            }
            _ => break,
        };
        read.unwrap_or_else(|message| parser.report.error(name.place, message));
        parser.skip(length);
    }
    covers
}

/// Checks that the type is a `Vec` under `#[collect]`, and else only if the rows of `decision` may give lists.
fn check_output(header: &Header, decision: Option<&Decision>, place: Place, report: &mut Report) -> Option<()> {
    let ty = header.output.as_ref()?;
    let place = ty.clone().into_iter().map(|tree| Place::of(tree.span())).reduce(Place::to).unwrap_or(place);
    let is_single = |Outcome { operand, .. }: &Outcome| {
        operand.literal.is_some()
            || matches!(operand.value.node, Node::Variant(_) | Node::Built(..) | Node::Arithmetic(..))
    };
    let gives_single_values = decision.is_some_and(|decision| decision.outcomes.iter().any(is_single));
    let message = match (header.options.hits == Some(Hits::Collect), output_type::inside("Vec", ty).is_some()) {
        (true, false) => "`#[collect]` gives the value of every row that holds; write the type as `Vec<...>`",
        (false, true) if gives_single_values => {
            "a row gives one value here, and the type is a `Vec`; for the value of every row that holds, put \
             `#[collect]` before the subject, or else give each row a list, as in `[\"ID\", \"Visa\"]`"
        }
        _ => return Some(()),
    };
    report.fatal(place, message)
}
