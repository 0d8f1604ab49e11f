//! Array rules such as `[">", "$subtotal", 100]`, the notation of the illogical library.

use rule_core::language::{Function, Relation};
use rule_core::quoting::quoted;
use rule_core::reading::looks_like_date;

use super::cursor::Parser;
use super::scan::{negative_fragment, tree_length};
use crate::diagnostic::{Place, listed, nearest};
use crate::input::{Token, TokenKind};
use crate::syntax::spellings::{self, ARRAY_OPERATORS, ArrayOperator, MISSPELLINGS};
use crate::syntax::tree::{Connective, Expr, Node, Temporal, Test};
use crate::syntax::{functions, literal};

fn operator(token: &Token) -> Option<ArrayOperator> {
    let mut operators = spellings::each(ARRAY_OPERATORS).filter(|_| token.is_text());
    operators.find(|(_, spelling)| spelling.eq_ignore_ascii_case(&token.text)).map(|row| row.0)
}

impl Parser<'_> {
    /// Whether all the input is one array that starts with a string.
    pub fn at_array_rule(&self) -> bool {
        let tokens = self.rest();
        matches!(tokens, [open, first, ..] if open.is("[") && first.is_text()) && tree_length(tokens) == tokens.len()
    }

    /// `[operator, operand, ...]`.
    pub fn array(&mut self) -> Expr {
        use ArrayOperator::{Negated, Test};
        let start = self.here();
        let Some(name) = self.rest().get(1) else { return self.expected("an operator") };
        let Some(operator) = operator(name) else {
            self.skip_tree();
            return self.invalid(name.place, unknown_operator(name));
        };
        // In `["IN", "$state", ["OR", "WA"]]`, Oregon is no operator.
        let takes_lists = matches!(operator, Test(Relation::In | Relation::ContainsAny) | Negated(Relation::In));
        let mut operands =
            self.items(|parser, index| if index == 0 { parser.scalar() } else { parser.array_operand(takes_lists) });
        let place = self.since(start);
        operands.drain(..operands.len().min(1));
        let (allowed, wanted) = match operator {
            ArrayOperator::Not | Test(Relation::IsNull) | Negated(Relation::IsNull) => (1..=1, "one operand"),
            Test(_) | Negated(_) => (2..=2, "two operands"),
            ArrayOperator::Arithmetic(_) => (2..=usize::MAX, "two or more operands"),
            ArrayOperator::Connective(_) | ArrayOperator::Nor => (1..=usize::MAX, "one or more conditions"),
        };
        if !allowed.contains(&operands.len()) {
            if operands.iter().any(|operand| matches!(operand.node, Node::Invalid(_))) {
                return Node::Invalid(operands).at(place);
            }
            return self.invalid_with(place, format!("`{name}` takes {wanted}, but has {}", operands.len()), operands);
        }
        match operator {
            Test(relation) => test(relation, false, self.is_two_valued, operands, place),
            Negated(relation) => test(relation, true, self.is_two_valued, operands, place),
            ArrayOperator::Connective(connective) => junction(connective, operands, place),
            ArrayOperator::Nor | ArrayOperator::Not => {
                Node::Not(Box::new(junction(Connective::Or, operands, place))).at(place)
            }
            ArrayOperator::Arithmetic(operator) => {
                operands.iter_mut().for_each(read_as_temporal);
                let first = Box::new(operands.remove(0));
                Node::Arithmetic(first, operands.into_iter().map(|operand| (operator, operand)).collect()).at(place)
            }
        }
    }

    fn array_operand(&mut self, is_list: bool) -> Expr {
        let start = self.here();
        if !self.at("[") {
            return self.scalar();
        }
        // A list's first string is an operator only in arithmetic, which no list of codes looks like.
        let is_operand =
            |first: &Token| !first.is_text() || first.text.starts_with('$') || looks_like_date(&first.text);
        let computes = |tokens: &[Token]| {
            matches!(tokens.get(1).and_then(operator), Some(ArrayOperator::Arithmetic(_)))
                && tokens.get(3).is_some_and(is_operand)
        };
        if !is_list || computes(self.rest()) {
            return self.array();
        }
        let items = self.items(|parser, _| parser.array_operand(false));
        Node::List(items).at(self.since(start))
    }

    fn scalar(&mut self) -> Expr {
        const WANTED: &str =
            "a quoted reference such as `\"$name\"`, text, a number, `true`, `false`, `null` or an array";
        if negative_fragment(self.rest()) {
            self.skip(1);
            let number = self.scalar();
            self.skip(1);
            return number;
        }
        let (start, negative) = (self.here(), self.eat("-"));
        let Some(token) = self.peek() else { return self.expected(WANTED) };
        let node = match &token.kind {
            TokenKind::Number if literal::is_number(&token.text) => {
                Node::Number(format!("{}{token}", if negative { "-" } else { "" }))
            }
            _ if negative => return self.expected("a number"),
            TokenKind::Text if token.text.len() > 1 && token.text.starts_with('$') => {
                self.skip(1);
                return self.array_reference(token);
            }
            TokenKind::Text => Node::Text(token.text.clone()),
            TokenKind::Splice(rust) if !rust.tokens.is_empty() && !rust.written.starts_with('"') => {
                Node::Splice(rust.clone())
            }
            _ if token.is("true") || token.is("false") => Node::Boolean(token.is("true")),
            _ if token.is("null") => Node::Null,
            _ => return self.expected(WANTED),
        };
        self.skip(1);
        node.at(self.since(start))
    }
}

/// Turns a quoted date or duration into a literal that prints as one in infix notation, and not as text.
fn read_as_temporal(operand: &mut Expr) {
    let Node::Text(text) = &operand.node else { return };
    let Some(value) = literal::temporal(text) else { return };
    let is_one_word = text.starts_with(|c: char| c.is_ascii_digit()) && text.chars().all(char::is_alphanumeric);
    let written = if matches!(value, Temporal::Date(_)) || is_one_word {
        text.clone()
    } else {
        format!("{}({})", functions::conversion_name(value), quoted(text))
    };
    operand.node = Node::Temporal { written, value };
}

fn junction(connective: Connective, mut parts: Vec<Expr>, place: Place) -> Expr {
    if parts.len() == 1 { parts.remove(0) } else { Node::Junction(connective, parts).at(place) }
}

fn test(mut relation: Relation, negated: bool, is_two_valued: bool, mut operands: Vec<Expr>, place: Place) -> Expr {
    // A test against a written `null` is never unknown: no value that is filled in later can equal null.
    let is_two_valued = is_two_valued || operands.iter().any(|operand| matches!(operand.node, Node::Null));
    let made = |relation, operands| {
        let two_valued = is_two_valued && relation != Relation::IsNull;
        Node::Test(Test { negated, two_valued, ..Test::new(relation, operands) }).at(place)
    };
    let is = |side: usize, wanted: fn(&Node) -> bool| operands.get(side).is_some_and(|operand| wanted(&operand.node));
    let is_list = |node: &Node| matches!(node, Node::List(_));
    let is_path = |node: &Node| matches!(node, Node::Path(_) | Node::Splice(_));
    let is_text = |node: &Node| matches!(node, Node::Text(_));
    match relation {
        Relation::StartsWith => operands.reverse(),
        // In an array rule two quoted dates are ordered as dates, while in infix notation they are text.
        Relation::Greater | Relation::AtLeast | Relation::Less | Relation::AtMost
            if is(0, is_text) && is(1, is_text) =>
        {
            operands.iter_mut().for_each(read_as_temporal);
        }
        Relation::In if is(0, is_path) && is(1, is_path) => relation = Relation::EitherIn,
        Relation::In if !is(1, is_list) && (is(0, is_list) || is(0, is_path)) => operands.reverse(),
        // In an array rule null equals nothing, while the infix `== null` tests whether a value is missing.
        Relation::Equal => {
            if let Some(side) = operands.iter().rposition(|operand| matches!(operand.node, Node::Null)) {
                let null = operands.remove(side);
                operands.push(Node::List(vec![null]).at(place));
                relation = Relation::In;
            }
        }
        // Two empty lists overlap.
        Relation::ContainsAny
            if !operands.iter().any(|list| matches!(&list.node, Node::List(items) if !items.is_empty())) =>
        {
            let is_empty = |list: &Expr| {
                let length = Node::Call(Function::Length, vec![list.clone()]).at(list.place);
                made(Relation::Equal, vec![length, Node::Number("0".into()).at(list.place)])
            };
            if operands.iter().all(|list| is_list(&list.node) || is_path(&list.node)) {
                let both_empty = Node::Junction(Connective::And, operands.iter().map(is_empty).collect()).at(place);
                if is(0, is_list) || is(1, is_list) {
                    return both_empty;
                }
                return Node::Junction(Connective::Or, vec![made(relation, operands), both_empty]).at(place);
            }
        }
        _ => {}
    }
    made(relation, operands)
}

fn unknown_operator(name: &Token) -> String {
    let operators = || spellings::each(ARRAY_OPERATORS).map(|row| row.1);
    if !name.is_text() || name.text.starts_with('$') {
        return "expected an operator first, as in `[\">\", \"$subtotal\", 100]`; \
            a list can only be an operand of \"IN\", \"NOT IN\" or \"OVERLAP\""
            .into();
    }
    let slip = MISSPELLINGS.iter().find(|(slip, right)| *slip == name.text && operators().any(|known| known == *right));
    let slip = slip.map(|row| row.1);
    match slip.or_else(|| nearest(&name.text, operators().filter(|known| known.starts_with(char::is_alphabetic)))) {
        Some(operator) => format!("unknown operator `{name}`; did you mean `\"{operator}\"`?"),
        None => format!("unknown operator `{name}`; the operators are {}", listed(operators())),
    }
}
