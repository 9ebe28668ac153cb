const table = document.querySelector("table");
let latest;

inspector.onSelection(async (selection) => {
  latest = selection;
  if (selection?.type !== "Order") return;
  const lines = await inspector.evaluate("$0.Lines.Select(line => new { line.Quantity, line.Product.Name, line.Total }).ToList()").catch((error) => {
    if (latest === selection) throw error;
  });
  if (latest !== selection) return;

  table.replaceChildren();
  for (const { Quantity, Name, Total } of lines) addRow(`${Quantity} × ${Name}`, Total);
  addRow("Total", lines.reduce((sum, { Total }) => sum + Total, 0)).className = "sum";
});

function addRow(text, amount) {
  const row = table.insertRow();
  row.insertCell().textContent = text;
  Object.assign(row.insertCell(), { className: "amount", textContent: amount.toFixed(2) });
  return row;
}
