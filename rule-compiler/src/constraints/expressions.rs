//! Logic, arithmetic and functions.

use rule_core::question::{Ask, Class};

use super::operands::{alone, apart};
use super::{Asker, DEEPEST, Given, Operand, Words};
use crate::syntax::literal::{self, Numeral};
use crate::syntax::print::{self, Level, Style, operand_levels};
use crate::syntax::quoted::{class_named, class_of};
use crate::syntax::tree::{Body, Each, Expr, Firmness, Function, Node, Operator, Parameter, Yields};

const BOOLEAN: Operand = Operand::of(Class::Boolean);
/// Of a long chain of operators, advice quotes only so many steps on either side.
const QUOTED_STEPS: usize = 8;

impl Asker<'_> {
    pub(super) fn condition(&mut self, expr: &Expr) -> Operand {
        let value = self.value(expr);
        if value != BOOLEAN {
            self.about(Ask::Condition, value, expr.place, || alone(Style::Brief.at(Level::Fallback, expr)));
        }
        BOOLEAN
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Operand {
        self.covering(expr, |asker| asker.node(expr))
    }

    fn node(&mut self, expr: &Expr) -> Operand {
        match &expr.node {
            Node::Invalid(parts) => {
                parts.iter().for_each(|part| _ = self.value(part));
                Operand::UNKNOWN
            }
            Node::Null => Operand::UNKNOWN,
            Node::Splice(_) => self.rust(expr),
            Node::Boolean(_) => BOOLEAN,
            Node::Number(written) => Operand::of(match literal::numeral(written) {
                Some(Numeral::Integer(_)) => Class::Integer,
                Some(Numeral::Decimal(..)) => Class::Decimal,
                _ => Class::Float,
            }),
            Node::Text(_) => Operand::of(Class::Text),
            Node::Unquoted(..) => Operand::UNKNOWN,
            Node::Requirement(requirement) => {
                requirement.when.iter().chain([&requirement.condition]).for_each(|part| _ = self.condition(part));
                requirement.values.iter().for_each(|value| _ = self.value(value));
                BOOLEAN
            }
            Node::Temporal { value, .. } => Operand::of(class_of(*value)),
            Node::List(items) => self.list(items, Operand::UNKNOWN),
            Node::Variant(rust) => self.variant(expr, rust, Operand::UNKNOWN),
            Node::Path(path) => self.path(expr, path, None),
            Node::Reference { definition, .. } => self.definitions[*definition],
            Node::Junction(_, parts) | Node::Optional(_, parts) => {
                parts.iter().fold(BOOLEAN, |_, part| self.condition(part))
            }
            Node::Not(inner) => self.condition(inner),
            Node::If(parts) => {
                let [condition, branches @ ..] = parts.as_ref();
                self.condition(condition);
                let firm = Expr::firmest(branches.iter());
                self.alternatives(Ask::Join, [&branches[firm], &branches[1 - firm]].into_iter())
            }
            Node::Fallback(parts) => self.alternatives(Ask::Join, parts.iter()),
            Node::Arithmetic(first, rest) => self.arithmetic(first, rest),
            Node::Negate(inner) => {
                let value = self.value(inner);
                self.about(Ask::Signed, value, inner.place, || alone(print::short(inner)))
            }
            Node::Units(count, _, unit) => {
                self.required(Class::Integer, count, || alone(print::short(count)));
                Operand::of(class_of(crate::syntax::tree::Temporal::Duration(*unit, literal::units_of(*unit))))
            }
            Node::Percent(count) => {
                let pair = [self.value(count), Operand::of(Class::Decimal)];
                self.about_pair(Ask::Times, pair, expr.place, || apart(print::short(count), "1 percent".into()))
            }
            Node::Call(function, arguments) => self.call(function, arguments),
            Node::OwnCall(_, arguments) => {
                // The others take their kind from the function's parameters, which only the compiler knows.
                arguments
                    .iter()
                    .filter(|argument| argument.firmness() == Firmness::Firm)
                    .for_each(|firm| _ = self.value(firm));
                self.rust(expr)
            }
            Node::Test(test) => {
                self.test(expr, test);
                BOOLEAN
            }
            Node::Quantified(_, each) => self.each(each, Self::condition).1,
            Node::Filter(each) => {
                let (item, _) = self.each(each, Self::condition);
                self.list_of(item)
            }
            Node::Mapped(each) => {
                let (_, value) = self.each(each, Self::value);
                self.list_of(value)
            }
        }
    }

    /// Values of which one is taken, so that they must be of one kind.
    fn alternatives<'e>(&mut self, ask: Ask, parts: impl Iterator<Item = &'e Expr>) -> Operand {
        let mut parts = parts.filter(|part| !matches!(part.node, Node::Null));
        let Some(first) = parts.next() else { return Operand::UNKNOWN };
        let mut kind = self.value(first);
        for part in parts {
            let next = if part.firmness() == Firmness::Nulls { self.any_list() } else { self.beside(part, kind) };
            kind = self.about_pair(ask, [kind, next], part.place, || apart(print::short(first), print::short(part)));
        }
        kind
    }

    /// The item, and what `ask` finds the body to be.
    fn each(
        &mut self,
        Each { list, body, item: name }: &Each,
        ask: fn(&mut Self, &Expr) -> Operand,
    ) -> (Operand, Operand) {
        let value = self.value(list);
        let item = self.about(Ask::Items, value, list.place, || alone(print::short(list)));
        self.items.push((item, name.clone()));
        let body = ask(self, body);
        self.items.pop();
        (item, body)
    }

    /// Asks about the values of a `for`, and gives its item.
    fn keyed(&mut self, ask: Ask, pairs: &Expr) -> Operand {
        let Some(each) = pairs.node.each() else { return self.value(pairs) };
        let mut item = Operand::UNKNOWN;
        self.covering(pairs, |asker| {
            let (own, key) = asker.each(each, Self::value);
            let keys = asker.list_of(key);
            item = own;
            asker.about(ask, keys, each.body.place, || {
                alone(print::short(&each.list) + &print::short(&each.body).replacen("item", "", 1))
            })
        });
        item
    }

    fn arithmetic(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Operand {
        // A quoted date is text beside some kinds and a date beside others, which is left to the compiler.
        let operand = |asker: &mut Self, expr: &Expr, other: Option<Operand>| match (&expr.node, other) {
            (Node::Text(text), _) if literal::temporal(text).is_some() => Operand::UNKNOWN,
            (Node::Path(_), Some(other)) => asker.beside(expr, other),
            _ => asker.value(expr),
        };
        let steps = |steps: &[(Operator, Expr)]| -> String {
            let step = |(operator, operand): &(Operator, Expr)| {
                format!(" {} {}", print::symbol(*operator), Style::Brief.at(operand_levels(*operator).1, operand))
            };
            if steps.len() > QUOTED_STEPS { " …".into() } else { steps.iter().map(step).collect() }
        };
        let mut value = operand(self, first, None);
        for (place, (operator, right)) in rest.iter().enumerate() {
            let (least, least_right) = operand_levels(*operator);
            let words = || {
                let left = Style::Brief.at(least, first) + &steps(&rest[..place]);
                let middle = format!(" {} ", print::symbol(*operator));
                [String::new(), left, middle, Style::Brief.at(least_right, right), steps(&rest[place + 1..])]
            };
            let pair = [value, operand(self, right, Some(value))];
            let ask = operator.requirement(self.checked.program.header.options);
            value = self.about_pair(ask, pair, first.place.to(right.place), words);
        }
        value
    }

    /// An operand that must be of that class.
    pub(super) fn required(&mut self, class: Class, operand: &Expr, words: impl FnOnce() -> Words) -> Operand {
        let (value, wanted) = (self.value(operand), Operand::of(class));
        if value == wanted { value } else { self.about_pair(Ask::Is, [value, wanted], operand.place, words) }
    }

    fn call(&mut self, function: &Function, arguments: &[Expr]) -> Operand {
        let words = |place: usize| {
            let printed = |arguments: &[Expr], form: fn(String) -> String| -> String {
                arguments.iter().map(print::short).map(form).collect()
            };
            let before = format!("{}({}", function.name, printed(&arguments[..place], |text| text + ", "));
            let after = printed(&arguments[place + 1..], |text| format!(", {text}")) + ")";
            [before, print::short(&arguments[place]), String::new(), function.name.into(), after]
        };
        match (function.body, arguments) {
            (Body::Rust(_, _, yields), _) => {
                let mut first: Option<[Operand; 2]> = None;
                for (place, (argument, parameter)) in arguments.iter().zip(function.parameters()).enumerate() {
                    let asked = match parameter {
                        Parameter::Is(kind) => [self.required(class_named(kind), argument, || words(place)); 2],
                        Parameter::Any(ask) | Parameter::List(ask) => {
                            let mut value = self.value(argument);
                            if ask == Ask::Distinct {
                                // It looks into the structs that the items hold.
                                value.depth = DEEPEST.min(value.depth + 2);
                            }
                            [value, self.about(ask, value, argument.place, || words(place))]
                        }
                        Parameter::Keyed(ask) => [self.keyed(ask, argument); 2],
                        Parameter::LikeFirst => {
                            let pair = [first.map_or(Operand::UNKNOWN, |[first, _]| first), self.value(argument)];
                            let words = || {
                                let (before, [left, right]) =
                                    (format!("{}(", function.name), [&arguments[0], argument].map(print::short));
                                [before, left, ", ".into(), right, ")".into()]
                            };
                            [self.about_pair(Ask::Origin, pair, arguments[0].place.to(argument.place), words); 2]
                        }
                        Parameter::Zone | Parameter::Pattern => {
                            [self.required(Class::Text, argument, || words(place)); 2]
                        }
                        Parameter::Clock | Parameter::Store => continue,
                    };
                    first.get_or_insert(asked);
                }
                let [argument, answer] = first.unwrap_or([Operand::UNKNOWN; 2]);
                match yields {
                    Yields::Always(class) => Operand::of(class),
                    Yields::Weekday => {
                        let weekday = self.weekday.unwrap_or_else(|| self.given(Given::Weekday));
                        *self.weekday.insert(weekday)
                    }
                    Yields::AsTaken => argument,
                    Yields::List
                        if matches!(
                            function.parameters().next(),
                            Some(Parameter::Is(_) | Parameter::List(Ask::Items) | Parameter::Keyed(_))
                        ) =>
                    {
                        self.list_of(answer)
                    }
                    Yields::AsRequired | Yields::List => answer,
                }
            }
            (Body::Converts(kind), [argument]) => {
                let pair = [self.value(argument), Operand::of(class_named(kind))];
                self.about_pair(Ask::Convert, pair, argument.place, || words(0))
            }
            _ if arguments.iter().any(|argument| argument.firmness() == Firmness::Null) => {
                self.alternatives(Ask::Extreme, arguments.iter());
                Operand::UNKNOWN
            }
            _ => self.alternatives(Ask::Extreme, arguments.iter()),
        }
    }
}
