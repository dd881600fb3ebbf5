//! Raw deflate (RFC 1951) with a preset dictionary, which lets the JSON keep readable keys at no cost in length.
//!
//! miniz_oxide has no call to set a dictionary. The same stream comes from compressing the dictionary first,
//! flushing to a byte boundary and dropping that output; zlib reads it with its own dictionary option.

use miniz_oxide::{
    deflate::core::{CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params},
    inflate::{TINFLStatus, decompress_to_vec_with_limit},
};

use super::{LinkProblem, MAX_UNPACKED_BYTES};

/// Part of link version 1: no byte of it may ever change.
const DICTIONARY: &str = concat!(
    r#"{"model":{"text":"title \"\"\ntime day\ntime year\n\ngroup \"People\": S_h, E_h, I_h, R_h\ngroup \"Mosquitoes\": "#,
    r#"S_v, E_v, I_v\ninfected \nperiod \nat \ndS/dt = \n\nS(0) = \nI(0) = \nR(0) = 0\n    -> S_h : \nS_h => I_h : "#,
    r#"\nI_h -> R_h : \nS_h ->     : mu_h*S_h [0, 1] \"transmission rate\"\n\"recovery rate\"\n\"natural death rate\"\n"#,
    r#"\"birth rate\"\n\"susceptible \"infectious \"recovered \"laju kematian \"laju penularan manusia nyamuk rentan "#,
    r#"terinfeksi Lambda_ alpha beta gamma delta sigma theta "title":"","note":"","until":"#,
    r#","interventions":[{"names":[""],"change":{"times":0.5},"at":30.0,"for":1.0,"every":365.0},{"move":{"share":0.8,"to":""#,
    r#""pinned":[{"name":"","preset":"","view":{"tab":"briefing","sliders":["","view":{"tab":"interventions"}}"#,
    r#","view":{"tab":"","curves":{"log":true,"each":true},"map":{"x":{"name":"","log":false,"range":[0.0,1.0]},"y":{"name":""#,
    r#"{"model":{"library":{"name":"","edition":1,"preset":"table-1"}},"set":{"mu_":0.000,"language":"en","language":"id"}"#,
);

pub fn pack(bytes: &[u8]) -> Vec<u8> {
    let mut compressor = CompressorOxide::new(create_comp_flags_from_zip_params(9, -15, 0));
    compress_to_output(&mut compressor, DICTIONARY.as_bytes(), TDEFLFlush::Sync, |_| true);
    let mut packed = Vec::new();
    compress_to_output(&mut compressor, bytes, TDEFLFlush::Finish, |chunk| {
        packed.extend_from_slice(chunk);
        true
    });
    packed
}

pub fn unpack(packed: &[u8]) -> Result<Vec<u8>, LinkProblem> {
    let length = DICTIONARY.len() as u16;
    let stored_block =
        [&[0][..], &length.to_le_bytes(), &(!length).to_le_bytes(), DICTIONARY.as_bytes()].concat();
    match decompress_to_vec_with_limit(
        &[&stored_block, packed].concat(),
        DICTIONARY.len() + MAX_UNPACKED_BYTES,
    ) {
        Ok(mut bytes) => Ok(bytes.split_off(DICTIONARY.len().min(bytes.len()))),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(LinkProblem::TooLarge),
        Err(_) => Err(LinkProblem::Damaged),
    }
}
