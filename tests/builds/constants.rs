//! A name in capitals in a check's message, where the subject's fields are known only when its code is generated.

use super::scratch::Scratch;
use crate::assert_mentions;

fn program(placeholder: &str) -> String {
    format!(
        r#"use rule_runtime::*;
        const LIMIT: u32 = 100;
        #[derive(Facts)] struct Card {{ spent: u32, limit: u32 }}
        impl Card {{
            const CHECKS: Checks<Self> = checks!(<Self> over: require spent < {{LIMIT}} otherwise "{placeholder}";);
        }}
        fn main() {{ print!("{{}}", Card::CHECKS.check(&Card {{ spent: 101, limit: 50 }})); }}"#
    )
}

#[test]
fn a_name_that_is_both_a_field_of_self_and_a_constant_is_refused() {
    let scratch = Scratch::new("field-and-constant");
    let errors = scratch.write("src/main.rs", program("{LIMIT}")).errors();
    assert_eq!(errors.len(), 1, "{errors:#?}");
    assert_mentions(&errors[0], &["`{limit}`", "`{ {LIMIT} }`"]);
    assert_eq!(scratch.write("src/main.rs", program("{limit} { {LIMIT} }")).run(), "over: 50 100");
}
