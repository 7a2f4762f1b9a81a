//! Any bytes give a file whose faults can be shown, and every encoding of a text gives that text.
#![no_main]

use graphql_import_native::diagnostic::Diagnostic;
use graphql_import_native::load::decode::decode;
use graphql_import_native::load::{File, Origin};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = decode(bytes.to_vec()) else { return };
    assert!(decoded.damage.iter().all(|at| decoded.text[*at as usize..].starts_with('\u{fffd}')));

    let marked = format!("\u{feff}{}", decoded.text);
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(to_bytes).collect();
    // A NUL after the little-endian mark is the mark of UTF-32.
    if !decoded.text.starts_with('\0') {
        for encoded in [marked.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(decode(encoded), Ok(decoded.text.clone().into()));
        }
    }

    let file = File::parse("fuzz".to_owned(), Origin::Memory, decoded, Default::default());
    for (at, fault) in &file.faults {
        let frame = Diagnostic::new(fault, &file.place(*at), None).frame;
        assert!(frame.is_none_or(|frame| !(frame.before + &frame.after).contains(['\n', '\r'])));
    }
});
