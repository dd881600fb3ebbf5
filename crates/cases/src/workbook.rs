//! The sheets of an XLSX file.

use std::io::{Cursor, Read, copy, sink};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use crate::{MAX_CELLS, MAX_COLUMNS, MAX_UNPACKED_BYTES, Refusal, cell::Cell, grid::Grid};

pub fn grids(bytes: &[u8]) -> Result<Vec<Grid>, Refusal> {
    check_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|_| Refusal::BrokenWorkbook)?;
    let shown = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
    let mut room = MAX_CELLS;
    let mut grids = Vec::new();
    for name in names {
        // Cell by cell, since a sheet may claim a million empty rows.
        let mut reader = workbook.worksheet_cells_reader(&name).map_err(|_| Refusal::BrokenWorkbook)?;
        let (mut grid, mut number, mut cells) = (Grid::named(&name), 0, Vec::new());
        while let Some(found) = reader.next_cell().map_err(|_| Refusal::BrokenWorkbook)? {
            let ((row, column), cell) = (found.get_position(), cell(found.get_value()));
            let (row, column) = (row as usize + 1, column as usize);
            if cell == Cell::Empty {
                continue;
            }
            if row != number {
                grid.push(std::mem::replace(&mut number, row), std::mem::take(&mut cells))?;
            }
            let growth = (column + 1).saturating_sub(cells.len());
            room = room
                .checked_sub(growth.max(1))
                .filter(|_| column < MAX_COLUMNS)
                .ok_or(Refusal::TooManyCells)?;
            cells.resize(cells.len() + growth, Cell::Empty);
            cells[column] = cell;
        }
        grid.push(number, cells)?;
        grids.push(grid);
    }
    Ok(grids)
}

/// The sizes that an archive states can be false, so they are also measured.
fn check_size(bytes: &[u8]) -> Result<(), Refusal> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| Refusal::BrokenWorkbook)?;
    let mut room = MAX_UNPACKED_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|_| Refusal::BrokenWorkbook)?;
        let stated = part.size();
        room = room.checked_sub(stated).ok_or(Refusal::UnpacksTooLarge)?;
        if copy(&mut part.take(stated + 1), &mut sink()).ok() != Some(stated) {
            return Err(Refusal::BrokenWorkbook);
        }
    }
    Ok(())
}

fn cell(data: &DataRef) -> Cell {
    match data {
        DataRef::Int(value) => Cell::Number(*value as f64),
        DataRef::Float(value) if value.is_finite() => Cell::Number(*value),
        DataRef::String(text) | DataRef::DateTimeIso(text) => Cell::of(text),
        DataRef::SharedString(text) => Cell::of(text),
        DataRef::DateTime(time) if (1.0..200_000.0).contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            chrono::NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())
                .map_or(Cell::Empty, Cell::Date)
        }
        DataRef::Error(error) => Cell::of(&error.to_string()),
        _ => Cell::Empty,
    }
}
