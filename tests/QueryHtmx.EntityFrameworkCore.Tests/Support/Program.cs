using QueryHtmx.Tests;

// Globalization is set for a whole process, so FoldingTests runs this assembly as one of its own.
Console.OutputEncoding = new System.Text.UTF8Encoding(false);
Console.Write(await FoldingTests.ReportAsync());
