//! Joins the five tokens of `2026-01-31`, so that it is never a subtraction.

use super::token::{Spacing, Token, TokenKind};

pub fn join(tokens: Vec<Token>) -> Vec<Token> {
    let mut joined: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        joined.push(token);
        if let Some(parts) = joined.last_chunk::<5>().filter(|parts| is_date(parts)) {
            let text = parts.iter().map(|part| part.text.as_str()).collect();
            let date = Token { kind: TokenKind::Date, text, place: parts[0].place.to(parts[4].place), ..parts[0] };
            joined.truncate(joined.len() - 5);
            joined.push(date);
        }
    }
    joined
}

fn is_date(parts: &[Token; 5]) -> bool {
    let [year, dash, month, second_dash, day] = parts;
    let is_number = |token: &Token| matches!(token.kind, TokenKind::Number);
    if !(dash.is("-") && second_dash.is("-") && [year, month, day].into_iter().all(is_number)) {
        return false;
    }
    // The parser explains what to write for a time that follows the day.
    let day_digits = day.text.split('T').next().unwrap_or_default();
    let digits = |text: &str| if text.bytes().all(|byte| byte.is_ascii_digit()) { text.len() } else { 0 };
    let spaced = |spacing: Spacing| parts[1..].iter().any(|part| part.spacing() == spacing);
    match (digits(&year.text), digits(&month.text), digits(day_digits)) {
        // A formatter may have written `2026 - 01 - 31`, and nobody subtracts `01`.
        (4, 2, 2) => !spaced(Spacing::Apart) || month.text.starts_with('0') || day.text.starts_with('0'),
        (4, 1..=2, 1..=2) => !spaced(Spacing::Apart) && !spaced(Spacing::Unknown),
        _ => false,
    }
}
