<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
  <persistence-unit name="shop">
    <provider>org.pjo.PjoPersistenceProvider</provider>
    <class>org.pjo.samples.shop.Address</class>
    <class>org.pjo.samples.shop.Album</class>
    <class>org.pjo.samples.shop.Artist</class>
    <class>org.pjo.samples.shop.Customer</class>
    <class>org.pjo.samples.shop.Employee</class>
    <class>org.pjo.samples.shop.Genre</class>
    <class>org.pjo.samples.shop.Invoice</class>
    <class>org.pjo.samples.shop.InvoiceLine</class>
    <class>org.pjo.samples.shop.MediaType</class>
    <class>org.pjo.samples.shop.Playlist</class>
    <class>org.pjo.samples.shop.Track</class>
  </persistence-unit>
</persistence>
