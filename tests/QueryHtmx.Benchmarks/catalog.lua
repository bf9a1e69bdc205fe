-- A seeded mix of the Catalog's filters, asked for as the script asks.
math.randomseed(1)

local filters = {
  { "brand=Acme", "brand=Acme&brand=Northwind" },
  { "category=lighting", "category=garden", "category=kitchen" },
  { "inStock=true" },
  { "max=50", "max=200&min=20" },
  { "page=2", "page=5" },
  { "q=lamp", "q=steel+chair", "q=mug" },
  { "sort=price-asc", "sort=newest" },
  { "tag=gift", "tag=sale" },
}

function request()
  local chosen = {}
  for _, options in ipairs(filters) do
    if math.random() < 0.3 then table.insert(chosen, options[math.random(#options)]) end
  end
  return wrk.format("GET", "/?" .. table.concat(chosen, "&"), { ["Query-Request"] = "link" })
end
