-- Adds nine copies of each of the Catalog's :count products, since seeding ten million would take an hour.
-- An index is built and read by the primary keys. Of the others, only those stay by which the Catalog knows its version.
SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) FROM pg_constraint WHERE contype = 'f' \gexec
SELECT format('DROP INDEX %I', indexname) FROM pg_indexes
WHERE indexname LIKE 'IX\_%' AND indexname NOT IN ('IX_Products_Facets', 'IX_Placements_AisleId') \gexec
CREATE TEMPORARY VIEW copies AS SELECT number * :count AS shift FROM generate_series(1, 9) AS number;

INSERT INTO "Products" ("Id", "Name", "Description", "Brand", "Category", "Cents", "InStock", "Added", "SearchText")
SELECT "Id" + shift, "Name", "Description", "Brand", "Category", "Cents", "InStock", "Added", "SearchText"
FROM "Products", copies;
INSERT INTO "Tags" ("ProductId", "Name") SELECT "ProductId" + shift, "Name" FROM "Tags", copies;
INSERT INTO "Features" ("ProductId", "Name", "Value") SELECT "ProductId" + shift, "Name", "Value" FROM "Features", copies;
INSERT INTO "Placements" ("ProductId", "AisleId") SELECT "ProductId" + shift, "AisleId" FROM "Placements", copies;
VACUUM ANALYZE;
