//! Where a name ends, and where indentation does.

use wide::u8x16;

pub(super) fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Names vary in length, so a loop over bytes mispredicts its exit on nearly every one. Testing sixteen bytes at
/// once takes a fifth off the whole parse.
#[inline(always)]
pub(super) fn name_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = bytes[at..].first_chunk() {
        let chunk = u8x16::from_array(*chunk);
        let within = |bytes: u8x16, first: u8, last: u8| {
            let offset = bytes - u8x16::splat(first);
            offset.min(u8x16::splat(last - first)).simd_eq(offset)
        };
        let is_letter = within(chunk | u8x16::splat(0x20), b'a', b'z');
        let is_name = is_letter | within(chunk, b'0', b'9') | chunk.simd_eq(u8x16::splat(b'_'));
        let length = is_name.to_bitmask().trailing_ones() as usize;
        at += length;
        if length < 16 {
            return at;
        }
    }
    at + bytes[at..].iter().take_while(|byte| is_name_byte(**byte)).count()
}

/// Skips up to sixteen spaces without a branch on their number, and none near the end of the text.
#[inline(always)]
pub(super) fn skip_spaces(bytes: &[u8], at: usize) -> usize {
    let Some(chunk) = bytes[at..].first_chunk() else { return at };
    at + u8x16::from_array(*chunk).simd_eq(u8x16::splat(b' ')).to_bitmask().trailing_ones() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_ends_or_continues_a_name_at_every_offset() {
        for (byte, length) in (0..=255).flat_map(|byte| (0..40).map(move |length| (byte, length))) {
            for padding in [0, 16] {
                let bytes = [vec![b'a'; length], vec![byte], vec![b' '; padding]].concat();
                assert_eq!(name_end(&bytes, 0), length + usize::from(is_name_byte(byte)));
            }
        }
    }
}
