//! Function calls.

use proc_macro2::{Span, TokenStream};

use super::Emitter;
use super::arithmetic::chain;
use super::operands::Anchor;
use super::operator::{Gives, ITEMS, Method, Site};
use super::outline::NodeId;
use crate::ast::{Expr, Function, Node};
use crate::names::identifier;

const MIN: Method = Method::value("min", "Extreme");
const MAX: Method = Method::value("max", "Extreme");

impl Emitter<'_> {
    pub(super) fn call(&mut self, expr: &Expr, function: Function, arguments: &[Expr]) -> TokenStream {
        self.operation(expr, |emitter, node| match (function, arguments) {
            (Function::Today, _) => code!(cx.today()),
            (Function::Now, []) => code!(cx.now()),
            (Function::Now, [Expr { node: Node::Text(zone), .. }]) => {
                let (runtime, zone) = (&emitter.runtime, identifier(&zone_variant(zone), Span::mixed_site()));
                code!(cx.now_in(#runtime::Tz::#zone))
            }
            (_, [argument]) => emitter.call_with_one(function, node, argument),
            (Function::Round, [number, places]) => {
                let operands = [emitter.value(number), emitter.required("integer", node, places)];
                let method = Method { name: "round_to", requirement: "Numeric", gives: Gives::Rounded };
                emitter.apply(&code!(cx), method, node, &Site::of(number), &operands)
            }
            (Function::Substr, [text, from, to @ ..]) => {
                let (text, from) = (emitter.required("text", node, text), emitter.required("integer", node, from));
                let to = to.first().map(|to| emitter.required("integer", node, to)).into_iter();
                code!({
                    let (text, from) = (#text, #from);
                    #(let text = cx.take(#node, text, #to);)*
                    cx.skip(#node, text, from)
                })
            }
            (Function::Min | Function::Max | Function::Clamp, [first, rest @ ..]) => {
                let (first, value, site) = (emitter.value(first), code!(value), Site::of(expr));
                let steps = rest.iter().enumerate().map(|(place, argument)| {
                    let method =
                        if function == Function::Max || function == Function::Clamp && place == 0 { MAX } else { MIN };
                    let next = emitter.beside(argument, Some(Anchor::new(&value)));
                    let picked = emitter.apply(&code!(cx), method, node, &site, &[value.clone(), code!(next)]);
                    code!({ let next = #next; #picked })
                });
                chain(first, &steps.collect::<Vec<_>>())
            }
            _ => code!(mistake),
        })
    }

    fn call_with_one(&mut self, function: Function, node: &NodeId, argument: &Expr) -> TokenStream {
        let method = match function {
            Function::Abs => Method::value("abs", "Signed"),
            Function::Floor => Method::value("floor", "Numeric"),
            Function::Ceil => Method::value("ceil", "Numeric"),
            Function::Round => Method::value("round", "Numeric"),
            Function::Sqrt => Method { name: "sqrt", requirement: "Numeric", gives: Gives::Float },
            Function::Min => Method::value("least", "Extremes"),
            Function::Max => Method::value("greatest", "Extremes"),
            Function::Sum => Method::value("sum", "Total"),
            Function::Average => Method::value("average", "Average"),
            Function::ToNumber => Method::value("to_number", "ToNumber"),
            Function::Length => Method { name: "length", requirement: "Length", gives: Gives::Integer },
            Function::Count => {
                let items = self.unary(ITEMS, node, argument);
                return code!(cx.count(#node, #items));
            }
            Function::Lower => return self.text_function(&code!(lower), node, argument),
            Function::Upper => return self.text_function(&code!(upper), node, argument),
            Function::Trim => return self.text_function(&code!(trim), node, argument),
            Function::ToInteger => return self.convert("integer", node, argument),
            Function::ToDecimal => return self.convert("decimal", node, argument),
            Function::ToString => return self.convert("text", node, argument),
            Function::Date | Function::ToDateOnly => return self.convert("date", node, argument),
            Function::ToDateTimeOnly => return self.convert("local_date_time", node, argument),
            Function::ToDateTime => return self.convert("instant", node, argument),
            Function::ToTimeOnly => return self.convert("time_of_day", node, argument),
            Function::ToDuration => return self.convert("duration", node, argument),
            // These get here only after an error about their arguments.
            Function::Clamp | Function::Substr | Function::Now | Function::Today | Function::EitherIn => {
                return code!(mistake);
            }
        };
        self.unary(method, node, argument)
    }

    fn text_function(&mut self, name: &TokenStream, node: &NodeId, argument: &Expr) -> TokenStream {
        let text = self.required("text", node, argument);
        code!(cx.#name(#node, #text))
    }

    fn convert(&mut self, kind: &str, node: &NodeId, argument: &Expr) -> TokenStream {
        if matches!(argument.node, Node::Null) {
            return self.null(kind);
        }
        let operands = [self.value(argument), self.null(kind)];
        self.apply(&code!(cx), Method::value("convert", "Convert"), node, &Site::of(argument), &operands)
    }
}

/// What chrono-tz calls the variant of a zone.
fn zone_variant(zone: &str) -> String {
    let is_offset = zone.split_once('-').is_some_and(|(_, rest)| rest.starts_with(|c: char| c.is_ascii_digit()));
    zone.replace('/', "__").replace('+', "Plus").replace('-', if is_offset { "Minus" } else { "" })
}
