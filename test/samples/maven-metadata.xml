<?xml version="1.0" encoding="UTF-8"?>
<metadata modelVersion="1.1.0">
  <groupId>org.example</groupId>
  <artifactId>left</artifactId>
  <version>0.1</version>
  <versioning>
    <latest>1.9</latest>
    <versions>
      <version>1.10</version>
      <!-- <version>9.9</version> -->
      <version>1.9</version>
    </versions>
  </versioning>
</metadata>
