//! Making parameters of values, in the types that each dialect takes.

use super::value::Value;
use super::{Writer, Written};
use crate::sql::parameter::Parameter;
use crate::sql::statement::Placeholder;
use crate::sql::terms::{Redacted, SqlType};

/// Whether a parameter is made from a redacted value.
#[derive(Clone, Copy, PartialEq)]
pub enum Secrecy {
    Public,
    Redacted,
    /// The value is null, so the parameter that is made from its stand-in gives only a type.
    RedactedNull,
}

impl From<&Redacted> for Secrecy {
    fn from(value: &Redacted) -> Self {
        if value.is_null { Self::RedactedNull } else { Self::Redacted }
    }
}

impl From<&Value> for Secrecy {
    fn from(value: &Value) -> Self {
        if let Value::Redacted(value) = value { Self::from(&**value) } else { Self::Public }
    }
}

/// Whether PostgreSQL, seeing a placeholder compared with such a column, infers the type that is bound to it.
fn implies_type(column: SqlType) -> bool {
    match column {
        SqlType::Integer(least, most) => (least, most) == (i64::MIN.into(), i64::MAX.into()),
        SqlType::Float { is_single } => !is_single,
        SqlType::Address | SqlType::Other => false,
        _ => true,
    }
}

impl Writer {
    /// A parameter that can stand anywhere.
    pub fn bind(&mut self, parameter: Parameter, secrecy: Secrecy) -> String {
        self.bind_beside(SqlType::Other, parameter, secrecy)
    }

    /// A parameter that is compared with a column of that type.
    pub fn bind_beside(&mut self, column: SqlType, parameter: Parameter, secrecy: Secrecy) -> String {
        let (parameter, cast) = (self.syntax.adapted)(parameter, column);
        let parameter = if secrecy == Secrecy::RedactedNull { Parameter::Null(Box::new(parameter)) } else { parameter };
        let placeholder = Placeholder { is_redacted: secrecy != Secrecy::Public, has_type: implies_type(column) };
        let text = match self.is_in_decision {
            true => self.draft.shared_parameter(parameter, placeholder),
            false => self.draft.parameter(parameter, placeholder),
        };
        cast.map_or_else(|| text.clone(), |cast| format!("CAST({text} AS {cast})"))
    }

    /// Text as a parameter that is compared with other text, or can stand anywhere if `beside` is [`SqlType::Other`].
    pub fn bind_text(&mut self, beside: SqlType, text: &str, secrecy: Secrecy) -> Written<String> {
        match (self.holds_text(text), secrecy) {
            (true, _) => Ok(self.bind_beside(beside, Parameter::Text(text.into()), secrecy)),
            (false, Secrecy::Public) => Err("its text cannot hold a NUL character"),
            (false, _) => Err(CANNOT_HOLD),
        }
    }

    pub fn holds_text(&self, text: &str) -> bool {
        self.syntax.holds_nul || !text.contains('\0')
    }
}

/// The one reason for every refusal that depends on a redacted value, so that the reason tells nothing more.
pub const CANNOT_HOLD: &str = "it cannot hold this redacted value, or cannot compute with it";
