//! The references of array rules: `"$a.b[1]"`, `"$a[{i}]"`, `"$a['key']"` and `"$a.(Number)"`.

use super::cursor::Parser;
use crate::ast::{Expr, MAX_DEPTH, Marking, Name, Node, Path, Root, Step};
use crate::diagnostic::Place;
use crate::functions::implied_call;
use crate::source::Token;

const MALFORMED: &str =
    r#"is not a reference; write `"$a.b"`, `"$a[1]"`, `"$a[{i}]"`, `"$a.(Number)"` or `"$a.(String)"`"#;
const COMPUTED: &str = "computes a field's name, which cannot be checked; \
    test each field in turn, or make it a map and write `\"$map[{key}]\"`";

impl Parser<'_> {
    pub fn array_reference(&mut self, token: &Token) -> Expr {
        let (written, place) = (&token.text[1..], token.place);
        if written.matches(['.', '[']).count() > MAX_DEPTH {
            self.within_limit(MAX_DEPTH + 1);
            return Node::Invalid(Vec::new()).at(place);
        }
        let casts = [(".(Number)", "toNumber"), (".(String)", "toString")];
        let read = match casts.into_iter().find_map(|(cast, function)| Some((written.strip_suffix(cast)?, function))) {
            Some((inner, function)) => path(inner, place).map(|value| implied_call(function, value).at(place)),
            None => path(written, place),
        };
        read.unwrap_or_else(|fault| self.invalid(place, format!("`{token}` {fault}"), Vec::new()))
    }
}

fn path(mut rest: &str, place: Place) -> Result<Expr, &'static str> {
    let mut steps = Vec::new();
    loop {
        let (name, after) = match rest.strip_prefix('`') {
            Some(quoted) => quoted.split_once('`').ok_or(MALFORMED)?,
            None => rest.split_at(rest.find(['.', '[', '{', '(']).unwrap_or(rest.len())),
        };
        if after.starts_with('{') {
            return Err(COMPUTED);
        } else if name.is_empty() {
            return Err(MALFORMED);
        }
        steps.push(Step::Field(Name { text: name.into(), place }));
        rest = after;
        while rest.starts_with('[') {
            let (key, after) = rest.split_at(closing_bracket(rest).ok_or(MALFORMED)?);
            steps.push(Step::Index(index(&key[1..], place)?));
            rest = &after[1..];
        }
        if rest.is_empty() {
            return Ok(Node::Path(Path::new(Root::Unresolved(Marking::Bare), steps)).at(place));
        }
        rest = rest.strip_prefix('.').ok_or(MALFORMED)?;
    }
}

fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.bytes().position(|byte| {
        depth += i32::from(byte == b'[') - i32::from(byte == b']');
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
