//! Every way to name a field.

use std::collections::BTreeMap;

use rule_runtime::{Facts, rule};

use crate::support::Unknown;

#[derive(Facts)]
struct Address {
    post_code: String,
}

#[derive(Facts)]
struct Guest {
    home_address: Option<Address>,
    room_type: &'static str,
    date_of_stay: u8,
}

#[derive(Facts)]
struct Booking {
    guest: Guest,
    partner: Option<Guest>,
    key_card_ids: Vec<u8>,
    http_status: u16,
    line2: u8,
    _internal: u8,
    r#type: u8,
    größe: u8,
    rooms: Vec<Vec<u8>>,
    rates: BTreeMap<String, Address>,
    one: u8,
    minus_one: i8,
    huge: u128,
    absent: Option<u8>,
    season: &'static str,
}

fn booking() -> Booking {
    let address = || Address { post_code: "N1".into() };
    Booking {
        guest: Guest { home_address: Some(address()), room_type: "twin", date_of_stay: 9 },
        partner: None,
        key_card_ids: vec![1, 20, 30],
        http_status: 200,
        line2: 2,
        _internal: 3,
        r#type: 4,
        größe: 5,
        rooms: vec![vec![], vec![7, 8]],
        rates: [("high".into(), address())].into(),
        one: 1,
        minus_one: -1,
        huge: 1 << 64,
        absent: None,
        season: "high",
    }
}

#[test]
fn every_form_reads_the_same_field() {
    macro_rules! reads_room_type {
        ($(($($path:tt)+))+) => {$(
            let rule = rule!(<Booking> $($path)+ == "twin");
            assert_eq!(rule.eval(&booking()), Ok(true), "{rule}");
            assert_eq!(rule.fields(), ["Booking.guest.room_type"]);
        )+};
    }
    reads_room_type! {
        (guest.room_type)
        (guest.roomType)
        (Booking.guest.room_type)
        ($.Booking.guest.room_type)
        ($.guest.room_type)
        (@{Booking.guest.roomType})
        (#{Booking.guest.roomType})
        (@{guest.roomType})
        (the __room type__ of the __guest__ of the **Booking**)
        (__room_type__ of __guest__ of **Booking**)
        (__Room Type__ in the __guest__ in **Booking**)
        (THE __roomType__ OF THE __guest__)
        (the __room type__ of the **guest**)
        (__room type__ of **Guest**)
    }
}

#[test]
fn names_are_matched_in_snake_case() {
    answers! { [<Booking>] on (&booking()):
        (keyCardIDs[0] == 1 and KeyCardIds[0] == 1 and length(__key card IDs__) == 3) => true,
        (HTTPStatus == 200 and httpStatus == 200 and HTTP_STATUS == 200) => true,
        (line2 == 2 and Line2 == 2 and _internal == 3) => true,
        (type == 4 and r#type == 4 and Booking.type == 4 and __type__ of **Booking** == 4) => true,
        (größe == 5 and Größe == 5) => true,
        ("größe == 5 and type == 4 and _internal == 3") => true,
        (the __date of stay__ of the __guest__ == 9) => true,
    }
}

#[test]
fn lists_and_maps_are_indexed() {
    answers! { [<Booking>] on (&booking()):
        (key_card_ids[one] == 20 and key_card_ids[one + 1] == 30) => true,
        (key_card_ids[key_card_ids[0]] == 20) => true,
        (key_card_ids[length(key_card_ids) - 1] == 30) => true,
        (rooms[1][0] == 7 and @{Booking.rooms[1][1]} == 8 and $.Booking.rooms[1][1] == 8) => true,
        (rates["high"].post_code == "N1" and rates[season].postCode == "N1") => true,
        (rates["hi" + "gh"].post_code == "N1") => true,
    }
}

#[test]
fn a_gap_at_any_step_is_null() {
    answers! { [<Booking>] on (&booking()):
        (guest.home_address.post_code == "N1") => true,
        (partner.home_address.post_code == "N1") => Unknown,
        (partner is null and guest is not null and guest.home_address exists) => true,
        (key_card_ids[3] > 0) => Unknown,
        (key_card_ids[minus_one] > 0) => Unknown,
        (key_card_ids[huge] > 0) => Unknown,
        (key_card_ids[absent] > 0) => Unknown,
        (rooms[0][0] > 0 or rooms[2][0] > 0) => Unknown,
        (rates["HIGH"].post_code == "N1") => Unknown,
        (rates[partner.room_type].post_code == "N1") => Unknown,
    }
}

#[test]
fn words_of_the_language_are_fields_where_no_operator_fits() {
    macro_rules! words {
        ($($word:ident)+) => {
            #[derive(Facts)]
            struct Words { $($word: u8,)+ not: u8, null: u8, and: u8 }
            let words = Words { $($word: 2,)+ not: 3, null: 4, and: 5 };
            $(answers! { [<Words>] on (&words): ($word + 1 == 3 and 1 < $word) => true, })+
            answers! { [<Words>] on (&words):
                (@{not} + @{null} + @{and} == 12 and Words.not == 3 and __not__ == 3) => true,
                (times times times == 4 and plus plus plus == 4) => true,
                (days days == 2d and hours hours == 2h) => true,
            }
        };
    }
    words! {
        days hours month count times plus sum min max length date now today round number empty
        contains matches between pattern case any all none it a the
    }
}
