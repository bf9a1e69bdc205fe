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
CREATE INDEX "IX_Products_Added_Id" ON "Products" ("Added", "Id");
CREATE INDEX "IX_Products_Brand_Category_InStock_Cents_Added" ON "Products" ("Brand", "Category", "InStock", "Cents", "Added");
CREATE INDEX "IX_Products_Category_InStock_Cents_Added_Brand" ON "Products" ("Category", "InStock", "Cents", "Added", "Brand");
CREATE INDEX "IX_Products_Cents_Id" ON "Products" ("Cents", "Id");
CREATE INDEX "IX_Products_Name_Id" ON "Products" ("Name", "Id");
CREATE INDEX "IX_Tags_Name_ProductId" ON "Tags" ("Name", "ProductId");
INSERT INTO "Products" ("Id", "Name", "Description", "Brand", "Category", "Cents", "InStock", "Added", "SearchText")
VALUES (1, 'Stored Mug', 'A mug.', 'Acme', 2, 1250, 1, '2024-03-04', 'STORED MUG ACME');
INSERT INTO "Tags" ("ProductId", "Name") VALUES (1, 'gift');
