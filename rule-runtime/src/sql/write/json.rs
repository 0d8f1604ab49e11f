//! A list as one parameter, for the engines that take no arrays.

use std::fmt::Write;

use crate::sql::parameter::Parameter;

/// The values as a JSON array. `None` if SQLite might not read one of them back unchanged.
pub fn json(parameters: &[Parameter]) -> Option<String> {
    let mut json = String::from("[");
    for parameter in parameters {
        match parameter {
            Parameter::Integer(number) => write!(json, "{number},").ok()?,
            Parameter::Date(day) => write!(json, "\"{day}\",").ok()?,
            Parameter::Text(text) if !text.contains('\0') => {
                json.push('"');
                for character in text.chars() {
                    match character {
                        '"' | '\\' | ..' ' => write!(json, "\\u{:04X}", u32::from(character)).ok()?,
                        _ => json.push(character),
                    }
                }
                json.push_str("\",");
            }
            _ => return None,
        }
    }
    Some(format!("{}]", json.trim_end_matches(',')))
}
