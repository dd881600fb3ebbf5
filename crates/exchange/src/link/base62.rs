//! Bytes as letters and digits: each 8 bytes are a big-endian number of 11 digits, and a shorter last block has
//! as few digits as can hold it.

const DIGITS: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/// For blocks of 0 to 8 bytes.
const DIGIT_COUNTS: [usize; 9] = [0, 2, 3, 5, 6, 7, 9, 10, 11];

pub fn encode(bytes: &[u8]) -> String {
    let block = |block: &[u8]| {
        let number = block.iter().fold(0_u64, |number, byte| number << 8 | u64::from(*byte));
        (0..DIGIT_COUNTS[block.len()] as u32)
            .rev()
            .map(move |place| char::from(DIGITS[(number / 62_u64.pow(place) % 62) as usize]))
    };
    bytes.chunks(8).flat_map(block).collect()
}

pub fn decode(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for block in text.as_bytes().chunks(11) {
        let length = DIGIT_COUNTS.iter().position(|count| *count == block.len())?;
        let number = block.iter().try_fold(0_u128, |number, digit| {
            Some(number * 62 + DIGITS.iter().position(|known| known == digit)? as u128)
        })?;
        if number >> (8 * length) != 0 {
            return None;
        }
        bytes.extend(&number.to_be_bytes()[16 - length..]);
    }
    Some(bytes)
}
