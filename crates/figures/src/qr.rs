//! A link as a QR code.

use ambang_model::typeset::escape;
use qrcodegen::{QrCode, QrCodeEcc};

/// In modules, as the standard asks.
const MARGIN: i32 = 4;

/// Black on white in any theme. `None` if the link is too long for one.
pub fn qr_svg(link: &str, name: &str) -> Option<String> {
    let code = &QrCode::encode_text(link, QrCodeEcc::Low).ok()?;
    let cells = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let path: String = cells
        .filter(|(x, y)| code.get_module(*x, *y))
        .map(|(x, y)| format!("M{},{}h1v1h-1z", x + MARGIN, y + MARGIN))
        .collect();
    let side = code.size() + 2 * MARGIN;
    let (pixels, name) = (6 * side, escape(name));
    Some(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{name}" width="{pixels}" height="{pixels}" viewBox="0 0 {side} {side}" shape-rendering="crispEdges"><rect width="{side}" height="{side}" fill="#fff"/><path d="{path}" fill="#000"/></svg>"##
    ))
}
