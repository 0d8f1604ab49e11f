//! What `#[allow(...)]` names: three warnings, and the error `ambiguous`.

use super::{listed, nearest};

#[derive(Clone, Copy, PartialEq)]
pub enum Lint {
    Unreachable,
    NeverHolds,
    AlwaysHolds,
    Ambiguous,
}

pub const LINTS: [&str; 4] = ["unreachable", "never_holds", "always_holds", "ambiguous"];

impl Lint {
    /// The last line of the lint's message.
    pub fn how_to_allow(self) -> String {
        format!("to keep it as it is, give the rule `#[allow({})]`", LINTS[self as usize])
    }
}

/// The warnings that a rule has silenced.
#[derive(Clone, Copy, Default)]
pub struct Allowed([bool; LINTS.len()]);

impl Allowed {
    pub fn has(self, lint: Lint) -> bool {
        self.0[lint as usize]
    }

    /// Takes the tokens in the brackets of `#[allow(...)]`, or says what is wrong with them.
    pub fn add(&mut self, tokens: &[String]) -> Result<(), String> {
        let is_list = tokens.iter().enumerate().all(|(index, token)| (token == ",") == (index % 2 == 1));
        if tokens.is_empty() || !is_list {
            return Err("expected the names of warnings, as in `#[allow(never_holds, ambiguous)]`".into());
        }
        for name in tokens.iter().step_by(2) {
            let Some(number) = LINTS.iter().position(|lint| lint == name) else {
                return Err(match nearest(name, LINTS) {
                    Some(lint) => format!("unknown warning; did you mean `#[allow({lint})]`?"),
                    None => format!("unknown warning; those of a rule are {}", listed(LINTS)),
                });
            };
            self.0[number] = true;
        }
        Ok(())
    }
}
