//! Calls: of methods, of functions that rules do not have, of paths such as `Utc::now()`, and of macros.

use std::ops::Range;

use rule_core::language::Function;

use super::known::{self, Argument, Call};
use crate::diagnostic::{nearest, shortened};
use crate::input::Token;
use crate::syntax::aliases::{self, ALIASES, METHODS};
use crate::syntax::parse::cursor::Parser;
use crate::syntax::print::Level;
use crate::syntax::tree::Expr;

/// Where other languages keep their functions, as in `Math.abs(x)`.
const MODULES: &[&str] = &["Math", "math", "Date", "datetime", "date", "Number", "np", "LocalDate", "Instant"];

impl Parser<'_> {
    /// Skips the bracket that opens here, and gives the tokens of each of its comma-separated items.
    pub fn bracketed(&mut self) -> Vec<Range<usize>> {
        let start = self.position();
        self.skip_tree();
        self.split(start + 1..self.position() - 1, ",")
    }

    fn argument(&mut self, range: Range<usize>) -> Argument {
        Argument { whole: self.respelled(range.clone()), operand: self.spelled_operand(range) }
    }

    /// What to write for a call of `name` whose bracket opens here, if something means the same.
    ///
    /// A call with several possible translations is reported here, with each of them.
    fn translated(&mut self, name: &str, receiver: Option<Argument>) -> Option<(String, Level)> {
        let (call, place) = (Call { name, is_method: receiver.is_some() }, self.previous()?.place);
        let mut ranges = self.bracketed();
        let count = ranges.len() + usize::from(receiver.is_some());
        let builtin = Function::named(&name.replace('_', "")).find(|function| function.takes(count));
        let builtin = builtin.filter(|_| known::advice(name).is_none());
        // The arguments are parsed only once they are known to be values.
        (call.is_known(count) || builtin.is_some()).then_some(())?;
        let closure = ranges.last().filter(|_| call.takes_closure()).and_then(|last| self.closure_in(last.clone()));
        ranges.truncate(ranges.len() - usize::from(closure.is_some()));
        let mut arguments: Vec<_> =
            receiver.into_iter().chain(ranges.into_iter().map(|range| self.argument(range))).collect();
        if let Some((item, body)) = closure {
            let item = Argument { operand: item.clone(), whole: item };
            return call.rewritten_with_closure(&[arguments.pop()?, self.argument(body), item]);
        }
        if let Some(readings) = call.readings(&arguments) {
            self.report.error(place, format!("a rule has no `{name}` of this meaning; {}", shortened(&readings, 400)));
            return Some(("null".into(), Level::Atom));
        }
        call.rewritten(&arguments).or_else(|| {
            let arguments: Vec<_> = arguments.into_iter().map(|argument| argument.whole).collect();
            Some((format!("{}({})", builtin?.row().name, arguments.join(", ")), Level::Atom))
        })
    }

    /// A call of a function that rules do not have. Its bracket opens here.
    pub fn unknown_function(&mut self, name: &Token) -> Expr {
        let start = self.position() - 1;
        let reason = match name.text.as_str() {
            "Some" | "Ok" => format!("an `Option` reads as its content or as null, so there is no `{name}`"),
            _ => format!("unknown function `{name}`"),
        };
        if let [_, unit, sign, count, close, ..] = self.rest()
            && (name.is("timedelta") && sign.is("=") && close.is(")"))
        {
            self.skip(5);
            return self.suggest(start, reason, format!("{count} {unit}"), Level::Units);
        }
        if let Some((text, level)) = self.translated(&name.text, None) {
            return self.suggest(start, reason, text, level);
        }
        let listed = self.functions.iter().map(|function| function.name.as_str());
        let names = listed.chain(Function::ALL.iter().map(|function| function.row().name));
        let names = names.chain(ALIASES.iter().map(|alias| aliases::name(alias)));
        let advice = match (known::advice(&name.text), nearest(&name.text, names)) {
            (Some(advice), _) => advice.to_owned(),
            (None, None) if !name.text.contains(char::is_lowercase) => {
                format!("to apply a rule, a formula or a decision, put its name in braces: `{{{name}}}(...)`")
            }
            (None, Some(function)) => {
                format!("did you mean `{function}`? If it is your own, add `#[functions({name})]`")
            }
            (None, None) => format!("to call a Rust function, list it before the subject: `#[functions({name})]`"),
        };
        self.invalid(name.place, format!("{reason}; {advice}"))
    }

    /// The method calls after the value that starts at `start`. The parser is at the first method's name.
    pub fn methods(&mut self, start: usize) -> Expr {
        let is_optional = self.all()[start..self.position() - 1].last().is_some_and(|last| last.is("?"));
        let owner = start..self.position() - 1 - usize::from(is_optional);
        let (text, mut level) = (self.spelled(owner), Level::Atom);
        let mut receiver = (!MODULES.contains(&text.as_str())).then_some(text);
        for count in 1.. {
            let Some(name) = self.peek().filter(|name| name.is_word() && self.within_limit(count)) else { break };
            self.skip(1);
            if self.at(":: <") {
                self.skip(self.rest().iter().position(|token| token.is("(")).unwrap_or(0));
            }
            let wrapped = |text: &String| if level < Level::Filter { format!("({text})") } else { text.clone() };
            let field_of = |text: &String| if level < Level::Atom { format!("({text})") } else { text.clone() };
            let step = if !self.at("(") && name.is("length") {
                receiver.map(|text| (format!("length({text})"), Level::Atom))
            } else if !self.at("(") {
                receiver.map(|text| (format!("{}.{name}", field_of(&text)), Level::Atom))
            } else if let Some(field) = self.mapped_field(name) {
                receiver.map(|text| (field_of(&text) + &field, Level::Atom))
            } else {
                self.translated(&name.text, receiver.map(|text| Argument { operand: wrapped(&text), whole: text }))
            };
            let Some(step) = step else { return self.unknown_method(name) };
            (receiver, level) = (Some(step.0), step.1);
            if !self.rest().get(1).is_some_and(Token::is_word) || !self.eat(".") {
                break;
            }
        }
        self.suggest(start, "rules call no methods", receiver.unwrap_or_default(), level)
    }

    fn unknown_method(&mut self, name: &Token) -> Expr {
        let advice = match known::advice(&name.text) {
            Some(advice) => advice.to_owned(),
            None if aliases::named(METHODS, &name.text).next().is_some() => {
                "Adobe's go inside its braces, as in `@{Order.lines.first(currentEventField.qty > 1)}`".to_owned()
            }
            None => format!(
                "to read `{name}` as a field, put `#[rule(methods({name}: Type))]` on its type; \
                 if it takes arguments, list it in `#[functions(Type::{name})]` and write `{name}(value, ...)`"
            ),
        };
        self.fail(self.since(name.place), format!("rules call no methods; {advice}"))
    }

    /// A call of the path from `start`, whose bracket opens here.
    pub fn path_call(&mut self, start: usize) -> Expr {
        let (bracket, path) = (self.position(), &self.all()[start..self.position()]);
        if let [.., owner, _, name] = path
            && (owner.is("Local") && name.text.starts_with("now") || name.is("now_local"))
        {
            let message = "a rule's clock is in UTC, and not in the machine's zone; \
                name the zone, as in `now(\"Europe/Paris\")` or `today(\"Europe/Paris\")`, or for UTC write `now()`";
            return self.fail(self.since(owner.place), message);
        }
        let known = match path {
            [.., owner, _, name] => match owner.text.as_str() {
                "Utc" | "SystemTime" | "Instant" | "OffsetDateTime" if name.text.starts_with("now") => Some("now"),
                "Duration" | "TimeDelta" => Some(name.text.as_str()),
                "String" | "Decimal" if name.is("from") => Some("into"),
                _ => None,
            },
            _ => None,
        };
        if let Some((text, level)) = known.and_then(|name| self.translated(name, None)) {
            let reason = "Rust is called only in braces, and rules have their own clock and durations";
            return self.suggest(start, reason, text, level);
        }
        self.confine(bracket..self.remaining().end);
        let Some(name) = path.last().filter(|name| self.user_function(name).is_some()) else {
            return self.in_braces(start, "Rust is called only in braces, or through `#[functions(...)]`");
        };
        self.edit(start..bracket, "a listed function is called by its last name", name.text.clone());
        self.skip_tree();
        self.mistake(name.place)
    }

    /// Suggests braces round the Rust from `start` to the end of the chain of calls that opens here.
    fn in_braces(&mut self, start: usize, reason: &str) -> Expr {
        self.skip_tree();
        while self.at(".") && self.rest().get(1).is_some_and(Token::is_word) {
            self.skip(2);
            if self.at("(") {
                self.skip_tree();
            }
        }
        self.suggest(start, reason, format!("{{{}}}", self.spelled_since(start).replace(" !", "!")), Level::Atom)
    }

    /// What to write for `matches!(value, patterns)`.
    fn matches(&self, value: Range<usize>, patterns: Range<usize>) -> (String, Level) {
        let value = self.spelled_operand(value).replace(".as_str()", "");
        let patterns = self.split(patterns, "|").into_iter();
        let (ranges, items): (Vec<_>, Vec<_>) =
            patterns.partition(|pattern| self.find(pattern.clone(), &["..", "..="]).is_some());
        let items = Vec::from_iter(items.into_iter().map(|item| self.spelled(item)));
        let list = (!items.is_empty()).then(|| format!("[{}]", items.join(", ")));
        let sets = ranges.into_iter().map(|range| self.spelled(range)).chain(list);
        let tests = Vec::from_iter(sets.map(|set| format!("{value} in {set}")));
        (tests.join(" or "), if tests.len() > 1 { Level::Or } else { Level::Test })
    }

    /// `name!(...)`, from its name.
    pub fn macro_call(&mut self, name: &Token) -> Expr {
        let (start, reason) = (self.position(), format!("a rule cannot hold `{name}!`"));
        self.skip(2);
        let bracket = self.position();
        let (text, level) = match (name.text.as_str(), self.bracketed().as_slice()) {
            ("matches", [value, patterns]) => self.matches(value.clone(), patterns.clone()),
            ("vec", _) => (format!("[{}]", self.spelled(bracket + 1..self.position() - 1)), Level::Atom),
            ("dec", [number]) => (self.spelled(number.clone()), Level::Atom),
            ("include_str" | "include", [path]) => {
                let message = format!("{reason}; write `include {}`", self.spelled(path.clone()));
                self.report.error(self.since(name.place), message + ", with the path from the package's Cargo.toml");
                return self.mistake(name.place);
            }
            _ => {
                self.confine(bracket..self.remaining().end);
                return self.in_braces(start, "a Rust macro is called only in braces");
            }
        };
        self.suggest(start, reason, text, level)
    }
}
