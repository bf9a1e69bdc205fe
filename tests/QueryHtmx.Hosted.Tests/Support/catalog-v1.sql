-- The Catalog's database as its first release creates it. Never edit this: a change of schema needs a migration from it.
CREATE TABLE "DataProtectionKeys" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_DataProtectionKeys" PRIMARY KEY AUTOINCREMENT,
    "FriendlyName" TEXT NULL,
    "Xml" TEXT NULL
);
CREATE TABLE "Products" (
    "Id" INTEGER NOT NULL CONSTRAINT "PK_Products" PRIMARY KEY,
    "Name" TEXT NOT NULL,
    "Description" TEXT NOT NULL,
    "Brand" TEXT NOT NULL,
    "Category" INTEGER NOT NULL,
    "Cents" INTEGER NOT NULL,
    "InStock" INTEGER NOT NULL,
    "Added" TEXT NOT NULL,
    "SearchText" TEXT NOT NULL
);
CREATE TABLE "Tags" (
    "ProductId" INTEGER NOT NULL,
    "Name" TEXT NOT NULL,
    CONSTRAINT "PK_Tags" PRIMARY KEY ("ProductId", "Name"),
    CONSTRAINT "FK_Tags_Products_ProductId" FOREIGN KEY ("ProductId") REFERENCES "Products" ("Id") ON DELETE CASCADE
);
CREATE INDEX "IX_Products_Added" ON "Products" ("Added", "Id", "Category", "Brand", "InStock", "Cents", "SearchText");
CREATE INDEX "IX_Products_Brand" ON "Products" ("Brand", "Id", "Category", "InStock", "Cents", "Added", "SearchText");
CREATE INDEX "IX_Products_Category" ON "Products" ("Category", "Id", "Brand", "InStock", "Cents", "Added", "SearchText");
CREATE INDEX "IX_Products_Cents" ON "Products" ("Cents", "Id", "Category", "Brand", "InStock", "Added", "SearchText");
CREATE INDEX "IX_Products_Name" ON "Products" ("Name", "Id", "Category", "Brand", "InStock", "Cents", "Added", "SearchText");
CREATE INDEX "IX_Tags_Name_ProductId" ON "Tags" ("Name", "ProductId");
INSERT INTO "Products" ("Id", "Name", "Description", "Brand", "Category", "Cents", "InStock", "Added", "SearchText")
VALUES (1, 'Stored Mug', 'A mug.', 'Acme', 2, 1250, 1, '2024-03-04', 'STORED MUG ACME');
INSERT INTO "Tags" ("ProductId", "Name") VALUES (1, 'gift');
