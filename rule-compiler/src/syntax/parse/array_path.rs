//! The references of array rules: `"$a.b[1]"`, `"$a[{i}]"`, `"$a['key']"`, `"$a.{key}"` and `"$a.(Number)"`.

use rule_core::language::Function;

use super::cursor::Parser;
use crate::diagnostic::Place;
use crate::input::names::{is_name, snake_case};
use crate::input::{MAX_DEPTH, Token};
use crate::syntax::tree::{Expr, Marking, Name, Node, Path, Root, Step};

const MALFORMED: &str =
    r#"is not a reference; write `"$a.b"`, `"$a[1]"`, `"$a[{i}]"`, `"$a.(Number)"` or `"$a.(String)"`"#;
const COMPUTED: &str = "computes a field's name, which cannot be checked; \
    test each field in turn, or make it a map and write `\"$map[{key}]\"`";

impl Parser<'_> {
    pub fn array_reference(&mut self, token: &Token) -> Expr {
        let (written, place) = (&token.text[1..], token.place);
        if written.matches(['.', '[']).count() > MAX_DEPTH {
            self.within_limit(MAX_DEPTH + 1);
            return self.mistake(place);
        }
        let casts = [(".(Number)", Function::ToNumber), (".(String)", Function::ToString)];
        let read = match casts.into_iter().find_map(|(cast, function)| Some((written.strip_suffix(cast)?, function))) {
            Some((inner, function)) => path(inner, place).map(|value| Node::Call(function, vec![value]).at(place)),
            None => path(written, place),
        };
        read.unwrap_or_else(|fault| self.invalid(place, format!("`{token}` {fault}")))
    }
}

fn path(mut rest: &str, place: Place) -> Result<Expr, &'static str> {
    let mut steps = Vec::new();
    loop {
        let (step, after) = step(rest, steps.is_empty(), place)?;
        steps.push(step);
        rest = after;
        while rest.starts_with('[') {
            let (key, after) = rest.split_at(closing(rest, *b"[]").ok_or(MALFORMED)?);
            steps.push(Step::Index(index(&key[1..], place)?));
            rest = &after[1..];
        }
        if rest.is_empty() {
            let path = Path { may_name_keys: true, ..Path::new(Root::Name(Marking::Bare), steps) };
            return Ok(Node::Path(path).at(place));
        }
        rest = rest.strip_prefix('.').ok_or(MALFORMED)?;
    }
}

/// The name or key that `text` starts with, and what follows it.
fn step(text: &str, is_first: bool, place: Place) -> Result<(Step, &str), &'static str> {
    if text.starts_with('{') && !is_first {
        let (key, after) = text.split_at(closing(text, *b"{}").ok_or(MALFORMED)? + 1);
        let is_whole = after.is_empty() || after.starts_with(['.', '[']);
        return if is_whole { Ok((Step::Index(index(key, place)?), after)) } else { Err(COMPUTED) };
    }
    let (name, after) = match text.strip_prefix('`') {
        Some(quoted) => quoted.split_once('`').ok_or(MALFORMED)?,
        None => text.split_at(text.find(['.', '[', '{', '(']).unwrap_or(text.len())),
    };
    match name {
        _ if after.starts_with('{') => Err(COMPUTED),
        "" => Err(MALFORMED),
        _ if is_first || is_name(&snake_case(name)) => Ok((Step::Field(Name { text: name.into(), place }), after)),
        _ => Ok((Step::Index(Node::Text(name.into()).at(place)), after)),
    }
}

/// Where the bracket that `text` starts with closes.
fn closing(text: &str, [open, close]: [u8; 2]) -> Option<usize> {
    let mut depth = 0;
    text.bytes().position(|byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    })
}

fn index(key: &str, place: Place) -> Result<Expr, &'static str> {
    match key.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')) {
        Some(inner) => path(inner, place),
        None if !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_digit()) => {
            Ok(Node::Number(key.into()).at(place))
        }
        None => {
            let quoted = ['"', '\''].into_iter().find_map(|quote| key.strip_prefix(quote)?.strip_suffix(quote));
            Ok(Node::Text(quoted.ok_or(MALFORMED)?.into()).at(place))
        }
    }
}
