//! The fingerprint of a program: a hash of what it means, whatever its spacing, comments and spelling.
//!
//! Programs that differ must not hash alike. So a spelling counts if the types could give it a meaning of its own, as
//! text does to the zeros of `007`.

mod expressions;
mod rows;

pub use expressions::{Fingerprints, of_rust};
use rule_core::fingerprint::Fingerprint;

use super::print::needs_ignore_case;
use super::program::{Form, Program};
use crate::input::{Hits, output_type};

/// The fingerprint of `program`, without what stands in its braces. The runtime adds that.
pub fn of_program(program: &Program) -> Fingerprint {
    let (parts, options) = (Fingerprints::without_braces(program), program.options);
    let form = match &program.form {
        Form::Single { result, .. } => parts.of(result),
        Form::Checks(checks) => Fingerprint::of("checks").then_all(checks.iter().map(|check| parts.of(check))),
        Form::Decision(decision) => rows::of_decision(decision, &parts),
    };
    let output = program.output.iter().flat_map(output_type::last_names).map(|name| Fingerprint::of(&name));
    let flags = [
        options.divide_by_zero_is_zero,
        needs_ignore_case(program),
        options.hits == Some(Hits::Unique),
        options.hits == Some(Hits::Collect),
    ];
    form.then_all(flags.map(Fingerprint::from)).then_all(output)
}
