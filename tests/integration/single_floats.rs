//! A literal that meets an `f32`, however it gets there, is read as one.

use rule_runtime::Facts;

#[derive(Facts)]
struct Mix {
    share: f32,
    most: f32,
    target: Option<f32>,
    shares: Vec<f32>,
    double: f64,
}

fn mix() -> Mix {
    Mix { share: 0.1, most: 0.7, target: None, shares: vec![0.1, 0.7], double: 0.1 }
}

#[test]
fn through_any_choice() {
    answers! { [<Mix>] on (&mix()):
        (share == (target ?? 0.1) and (target ?? 0.1) >= share) => true,
        (share == (if most > 0 then 0.1 else most) and share == (if most < 0 then most else 0.1)) => true,
        (share == min(most, 0.1) and share == min(0.1, most) and most == max(share, 0.7)) => true,
        (share == clamp(most, 0, 0.1) and most == clamp(share, 0.7, 1)) => true,
        (share in [most, 0.1] and share in [0.1, 0.2] and 0.7 in shares and shares overlaps [0.1]) => true,
        (max(shares) == 0.7 and shares[0] <= 0.1 and all shares where (it between 0.1 and 0.7)) => true,
    }
}

#[test]
fn a_suffix_says_which_float_a_literal_is() {
    answers! { [<Mix>] on (&mix()):
        (share == 0.1_f32 and share <= 0.1f32 and double == 0.1_f64) => true,
        (double == 0.1_f32 or share == 0.1_f64 or share == double) => false,
    }
}

#[test]
fn rounding_never_gives_minus_zero() {
    values! { [<Mix>] on (&mix()):
        (String, round(-share) + " " + ceil(-double) + " " + round(-double / 10, 1)) => "0 0 0",
    }
}
