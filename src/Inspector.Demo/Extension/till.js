const [form, products, output, sales] = ["form", "select", "output", "tbody"].map((name) => document.querySelector(name));
const shownSales = 100;
const fullBar = 200;
let [count, takings] = [0, 0];

inspector.onMessages((orders) => {
  for (const { id, customer, goods, total, atTill } of orders) {
    const row = sales.insertRow(0);
    for (const text of [id, atTill ? `${customer}, at the till` : customer, goods.join("; ")]) row.insertCell().textContent = text;
    Object.assign(row.insertCell(), { className: "amount", textContent: total.toFixed(2) });
    row.insertCell().appendChild(document.createElement("div")).style.width = `${Math.min(total / fullBar, 1) * 100}%`;
    count++;
    takings += total;
  }
  while (sales.rows.length > shownSales) sales.deleteRow(-1);
  output.value = `Sales since this page opened: ${count}, for ${takings.toFixed(2)}`;
});

form.onsubmit = (event) => {
  event.preventDefault();
  inspector.send({ sku: products.value });
};

inspector.target.then(({ readOnly }) => {
  form.querySelector("button").disabled = readOnly;
});

inspector.evaluate("Shop.Store.Bins.Values.SelectMany(bin => bin.Stock.Keys).ToList()").then((skus) => {
  products.append(...skus.sort().map((sku) => new Option(sku)));
});
