//! Tables that read well in a terminal and paste into the docs.

/// Prints a titled table whose first column is a label and whose others are figures.
pub fn print_table(title: &str, header: &[&str], rows: &[Vec<String>]) {
    if rows.is_empty() {
        return;
    }
    let widths: Vec<usize> = (0..header.len())
        .map(|column| {
            let cells = rows.iter().map(|row| row[column].chars().count());
            cells.fold(header[column].chars().count(), usize::max)
        })
        .collect();
    let mut ruler: Vec<_> = widths.iter().map(|width| "-".repeat(width - 1) + ":").collect();
    ruler[0] = "-".repeat(widths[0]);

    println!("### {title}\n");
    print_row(header, &widths);
    print_row(&ruler, &widths);
    for row in rows {
        print_row(row, &widths);
    }
    println!();
}

fn print_row(cells: &[impl AsRef<str>], widths: &[usize]) {
    print!("| {:<1$} |", cells[0].as_ref(), widths[0]);
    for (cell, width) in cells.iter().zip(widths).skip(1) {
        print!(" {:>width$} |", cell.as_ref());
    }
    println!();
}
